import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Province } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import { checkOutline } from "../../science/provinces/editing.ts";
import { findRecord, type HandlersOf, numberedName, type Workbench } from "../workbench.ts";
import { importOutlines } from "./outlines.ts";

function findProvince(id: string, { project }: Workbench): Province {
  return findRecord(project.contents().provinces, id, "province");
}

/** A province as it is now. An edit may have come in while a job worked on its outline, and must not be lost. */
function findUnmoved({ id, outline }: Province, workbench: Workbench): Province {
  const current = findProvince(id, workbench);
  if (isDeepStrictEqual(current.outline, outline)) return current;
  throw new InputError(`${current.name} was reshaped meanwhile. Try again.`);
}

/** Each file that any of the provinces came from, once. */
function filesOf(provinces: Province[]): Province["files"] {
  const files = provinces.flatMap((province) => province.files ?? []);
  return files.length === 0 ? undefined : [...new Map(files.map((file) => [file.name + file.sha256, file])).values()];
}

function removeProvince(edit: Edit, id: string): void {
  edit.remove("provinces", id);
  edit.remove("predictors", id);
}

export const provinceHandlers: HandlersOf<"provinces"> = {
  "provinces.import": (request, workbench) =>
    importOutlines(request, "province", workbench, (edit, province) => edit.put("provinces", province)),

  "provinces.draw"({ outline }, workbench) {
    checkOutline(outline);
    const province = {
      id: randomUUID(),
      name: numberedName(workbench.project.contents().provinces, "Province"),
      outline,
    };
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
    const name = numberedName(workbench.project.contents().provinces, province.name.slice(0, 490), 2);
    workbench.edit(`Split ${province.name}`, (edit) => {
      edit.put("provinces", { ...province, outline: larger });
      edit.put("provinces", { ...province, id: randomUUID(), name, outline: smaller });
    });
  },

  /** The first province takes in the others, and keeps its name and its predictor. */
  async "provinces.merge"({ ids }, workbench) {
    const chosen = [...new Set(ids)].map((id) => findProvince(id, workbench));
    const outlines = chosen.map((province) => province.outline);
    const outline = await workbench.jobs.run("Merging", "merge", { outlines });
    const [kept, ...absorbed] = chosen.map((province) => findUnmoved(province, workbench));
    workbench.edit(`Merge ${absorbed.map((province) => province.name).join(", ")} into ${kept.name}`, (edit) => {
      edit.put("provinces", { ...kept, outline, files: filesOf([kept, ...absorbed]) });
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
