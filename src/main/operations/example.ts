import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { regionSchema } from "../../shared/domain/geometry.ts";
import { localCorrectionSchema } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { explained } from "./files.ts";
import { dataHandlers } from "./handlers/data.ts";
import { provinceHandlers } from "./handlers/provinces.ts";
import type { Workbench } from "./workbench.ts";

export const EXAMPLE_TITLE = "Western United States (simulated)";

const descriptionSchema = z.object({
  region: regionSchema,
  note: z.string(),
  corrections: z.array(localCorrectionSchema),
});

/** A name not yet taken, so that an analyst's work on an earlier copy is kept. */
export function freshExamplePath(userFolder: string | null): string {
  if (userFolder === null) throw new InputError("This host has no folder to keep the example in.");
  const folder = join(userFolder, "examples");
  explained(folder, () => mkdirSync(folder, { recursive: true }));
  for (let copy = 1; ; copy++) {
    const path = join(folder, `simulated-example${copy === 1 ? "" : `-${copy}`}.isogal`);
    if (!existsSync(path)) return path;
  }
}

/** Fills an empty project from resources/example, by the same imports that an analyst would make. */
export async function importExample(workbench: Workbench): Promise<void> {
  const file = (name: string) => join(workbench.environment.resourcesFolder, "example", name);
  const { region, note, corrections } = descriptionSchema.parse(JSON.parse(readFileSync(file("example.json"), "utf8")));
  workbench.edit("Describe the example", (edit) => {
    edit.put("settings", { ...workbench.project.contents().settings, region, simulated: true });
    edit.put("notes", { id: randomUUID(), text: note });
  });

  const importSource = dataHandlers["sources.import"];
  await importSource({ path: file("simulated-stations.csv"), kind: "stations", options: {} }, workbench);
  const truth = await importSource({ path: file("simulated-truth.csv"), kind: "means", options: {} }, workbench);
  await dataHandlers["sources.update"]({ id: truth.id, use: "check" }, workbench);
  const moho = { path: file("simulated-moho.csv"), name: "Moho depth, km (simulated)", options: {} };
  await dataHandlers["grids.import"]({ ...moho, quantity: "field" }, workbench);
  await provinceHandlers["provinces.import"](
    { path: file("simulated-provinces.geojson"), onlyNearby: false },
    workbench,
  );
  workbench.edit("Correct for the simulated basins", (edit) => {
    for (const correction of corrections) edit.put("corrections", correction);
  });
}
