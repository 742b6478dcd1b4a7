import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import type { CheckedRequest } from "../../../shared/api.ts";
import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { Province } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

async function readNearRegion(
  { path, nameField }: CheckedRequest<"outlines.preview">,
  { project, derived, jobs }: Workbench,
) {
  const table = await derived.blocks(project.contents());
  return jobs.run("Reading the outlines", "readOutlineFile", {
    path,
    nameField,
    region: table && extentOfTable(table),
  });
}

/** Imports provinces or structures, as one edit. `put` may refuse an outline, and with it the file. */
export async function importOutlines(
  request: CheckedRequest<"provinces.import">,
  noun: string,
  workbench: Workbench,
  put: (edit: Edit, record: Province) => void,
) {
  const { features, files, warnings } = await readNearRegion(request, workbench);
  const file = basename(request.path);
  const wanted = features.filter((feature) => feature.isNearby || !request.onlyNearby);
  if (wanted.length === 0) {
    throw new InputError("no outline reaches the region. Are longitude and latitude the right way round?", { file });
  }
  workbench.edit(`Import ${countOf(wanted.length, noun)} from ${file}`, (edit) => {
    for (const { name, outline } of wanted) put(edit, { id: randomUUID(), name: name.slice(0, 500), outline, files });
  });
  return { count: wanted.length, warnings };
}

export const outlineHandlers: HandlersOf<"outlines"> = {
  async "outlines.preview"(request, workbench) {
    const { features, nameFields, nameField, warnings } = await readNearRegion(request, workbench);
    const nearbyNames = features.filter((feature) => feature.isNearby).map((feature) => feature.name);
    return { nameFields, nameField, names: features.map((feature) => feature.name), nearbyNames, warnings };
  },
};
