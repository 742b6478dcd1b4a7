import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { Province } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import { checkOutline } from "../../science/provinces/editing.ts";
import { findRecord, type HandlersOf, type Workbench } from "../workbench.ts";

function findProvince(id: string, { project }: Workbench): Province {
  return findRecord(project.contents().provinces, id, "province");
}

/** "Province 3": the stem with the first number that no province has. */
function numberedName(stem: string, firstNumber: number, { project }: Workbench): string {
  const taken = new Set(project.contents().provinces.map((province) => province.name));
  let number = firstNumber;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** A province as it is now. An edit may have come in while a job worked on its outline, and must not be lost. */
function findUnmoved({ id, outline }: Province, workbench: Workbench): Province {
  const current = findProvince(id, workbench);
  if (isDeepStrictEqual(current.outline, outline)) return current;
  throw new InputError(`${current.name} was reshaped meanwhile. Try again.`);
}

function removeProvince(edit: Edit, id: string): void {
  edit.remove("provinces", id);
  edit.remove("predictors", id);
}

async function readProvinces(request: { path: string; nameField?: string }, { project, derived, jobs }: Workbench) {
  const table = await derived.blocks(project.contents());
  const { path, nameField } = request;
  return jobs.run("Reading the outlines", "readOutlineFile", {
    path,
    nameField,
    region: table && extentOfTable(table),
  });
}

export const provinceHandlers: HandlersOf<"provinces"> = {
  async "provinces.preview"(request, workbench) {
    const { features, nameFields, nameField, warnings } = await readProvinces(request, workbench);
    const nearbyNames = features.filter((feature) => feature.isNearby).map((feature) => feature.name);
    return { nameFields, nameField, names: features.map((feature) => feature.name), nearbyNames, warnings };
  },

  async "provinces.import"(request, workbench) {
    const { features, warnings } = await readProvinces(request, workbench);
    const file = basename(request.path);
    const wanted = features.filter((feature) => feature.isNearby || !request.onlyNearby);
    if (wanted.length === 0) {
      throw new InputError("no outline reaches the region. Are longitude and latitude the right way round?", { file });
    }
    workbench.edit(`Import ${countOf(wanted.length, "province")} from ${file}`, (edit) => {
      for (const { name, outline } of wanted)
        edit.put("provinces", { id: randomUUID(), name: name.slice(0, 500), outline });
    });
    return { count: wanted.length, warnings };
  },

  "provinces.draw"({ outline }, workbench) {
    checkOutline(outline);
    const province = { id: randomUUID(), name: numberedName("Province", 1, workbench), outline };
    workbench.edit(`Draw ${province.name}`, (edit) => edit.put("provinces", province));
    return { id: province.id };
  },

  "provinces.rename"({ id, name }, workbench) {
    const province = findProvince(id, workbench);
    workbench.edit(`Rename ${province.name}`, (edit) => edit.put("provinces", { ...province, name }));
  },

  "provinces.reshape"({ shapes }, workbench) {
    const reshaped = shapes.map(({ id, outline }) => {
      const province = findProvince(id, workbench);
      checkOutline(outline, province.outline);
      return { ...province, outline };
    });
    workbench.edit(`Reshape ${reshaped.map((province) => province.name).join(" and ")}`, (edit) => {
      for (const province of reshaped) edit.put("provinces", province);
    });
  },

  async "provinces.split"({ id, line }, workbench) {
    const chosen = findProvince(id, workbench);
    const [larger, smaller] = await workbench.jobs.run("Splitting", "split", { outline: chosen.outline, line });
    const province = findUnmoved(chosen, workbench);
    const name = numberedName(province.name.slice(0, 490), 2, workbench);
    workbench.edit(`Split ${province.name}`, (edit) => {
      edit.put("provinces", { ...province, outline: larger });
      edit.put("provinces", { id: randomUUID(), name, outline: smaller });
    });
  },

  /** The first province takes in the others, and keeps its name and its predictor. */
  async "provinces.merge"({ ids }, workbench) {
    const chosen = [...new Set(ids)].map((id) => findProvince(id, workbench));
    const outlines = chosen.map((province) => province.outline);
    const outline = await workbench.jobs.run("Merging", "merge", { outlines });
    const [kept, ...absorbed] = chosen.map((province) => findUnmoved(province, workbench));
    workbench.edit(`Merge ${absorbed.map((province) => province.name).join(", ")} into ${kept.name}`, (edit) => {
      edit.put("provinces", { ...kept, outline });
      for (const { id } of absorbed) removeProvince(edit, id);
    });
  },

  "provinces.remove"({ ids }, workbench) {
    const what = ids.length === 1 ? findProvince(ids[0], workbench).name : countOf(ids.length, "province");
    workbench.edit(`Remove ${what}`, (edit) => {
      for (const id of ids) removeProvince(edit, id);
    });
  },
};
