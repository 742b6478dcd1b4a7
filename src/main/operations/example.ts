import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { profileSchema } from "../../shared/domain/gain.ts";
import { structureSchema } from "../../shared/domain/geology.ts";
import { regionSchema } from "../../shared/domain/geometry.ts";
import { gradeOptionsSchema } from "../../shared/domain/methods.ts";
import { InputError } from "../../shared/errors.ts";
import { explained } from "./files.ts";
import { gridHandlers } from "./handlers/grids.ts";
import { nogapHandlers } from "./handlers/nogap.ts";
import { profileHandlers } from "./handlers/profiles.ts";
import { provinceHandlers } from "./handlers/provinces.ts";
import { sourceHandlers } from "./handlers/sources.ts";
import { surveyImportHandlers } from "./handlers/survey-import.ts";
import type { Workbench } from "./workbench.ts";

export const EXAMPLE_TITLE = "Western United States (simulated)";

const descriptionSchema = z.object({
  region: regionSchema,
  note: z.string(),
  structures: z.array(structureSchema),
  profiles: z.array(profileSchema.pick({ start: true, end: true })),
  pairs: gradeOptionsSchema.shape.pairs,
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
  const { region, note, structures, profiles, pairs } = descriptionSchema.parse(
    JSON.parse(readFileSync(file("example.json"), "utf8")),
  );
  workbench.edit("Describe the example", (edit) => {
    edit.put("settings", { ...workbench.project.contents().settings, region, simulated: true });
    edit.put("notes", { id: randomUUID(), text: note });
  });

  const importSource = sourceHandlers["sources.import"];
  await importSource({ path: file("simulated-stations.csv"), kind: "stations", options: {} }, workbench);
  const truth = await importSource({ path: file("simulated-truth.csv"), kind: "means", options: {} }, workbench);
  await sourceHandlers["sources.update"]({ id: truth.id, use: "check" }, workbench);
  const moho = { path: file("simulated-moho.csv"), name: "Moho depth, km (simulated)", options: {} };
  await gridHandlers["grids.import"]({ ...moho, quantity: "field" }, workbench);
  await provinceHandlers["provinces.import"](
    { path: file("simulated-provinces.geojson"), onlyNearby: false },
    workbench,
  );
  workbench.edit("Describe the simulated structures", (edit) => {
    for (const structure of structures) edit.put("structures", { ...structure, id: randomUUID() });
  });

  const basement = { path: file("simulated-basement.csv"), name: "Basement depth, km (simulated)", options: {} };
  const { id: gridId } = await gridHandlers["grids.import"]({ ...basement, quantity: "field" }, workbench);
  await nogapHandlers["methods.update"]({ id: "grade", pairs }, workbench);
  for (const ends of profiles) {
    const { id } = await profileHandlers["profiles.draw"](ends, workbench);
    await profileHandlers["profiles.seed"]({ id, gridId, unit: "km" }, workbench);
  }

  const cruise = { paths: [file("simulated-cruise.csv")], name: "Offshore cruise (simulated)", options: {} };
  await surveyImportHandlers["surveys.import"](cruise, workbench);
}
