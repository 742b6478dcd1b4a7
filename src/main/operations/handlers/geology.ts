import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { newStructure, type Structure } from "../../../shared/domain/geology.ts";
import { InputError, messageOf } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { solveColumn } from "../../science/geology/crustal-column.ts";
import { fitBody } from "../../science/geology/fit-body.ts";
import { checkOutline } from "../../science/provinces/editing.ts";
import { findRecord, type HandlersOf, numberedName, type Workbench, withChanges } from "../workbench.ts";
import { importOutlines } from "./outlines.ts";

function findStructure(id: string, { project }: Workbench): Structure {
  return findRecord(project.contents().structures, id, "structure");
}

export const geologyHandlers: HandlersOf<"structures" | "geology"> = {
  "geology.result": (_, { project, derived }) => derived.geology(project.contents()),
  "geology.column": solveColumn,

  "structures.import": (request, workbench) =>
    importOutlines(request, "structure", workbench, (edit, basis) => {
      // A knot does no harm to a province, but would falsify a structure's area and attraction.
      try {
        checkOutline(basis.outline);
      } catch (error) {
        throw new InputError(`${basis.name}: ${messageOf(error)}`, { file: basename(request.path) });
      }
      edit.put("structures", newStructure(basis));
    }),

  "structures.draw"({ outline }, workbench) {
    checkOutline(outline);
    const name = numberedName(workbench.project.contents().structures, "Structure");
    const structure = newStructure({ id: randomUUID(), name, outline });
    workbench.edit(`Draw ${name}`, (edit) => edit.put("structures", structure));
    return { id: structure.id };
  },

  "structures.reshape"({ shapes }, workbench) {
    for (const { outline } of shapes) checkOutline(outline);
    const reshaped = shapes.map(({ id, outline }) => ({ ...findStructure(id, workbench), outline }));
    workbench.edit(`Reshape ${reshaped.map(({ name }) => name).join(" and ")}`, (edit) => {
      for (const structure of reshaped) edit.put("structures", structure);
    });
  },

  "structures.update"(request, workbench) {
    const structure = findStructure(request.id, workbench);
    workbench.edit(`Change ${structure.name}`, (edit) => edit.put("structures", withChanges(structure, request)));
  },

  "structures.fitBody"({ id }, workbench) {
    const structure = findStructure(id, workbench);
    const fitted = fitBody(structure);
    const { longitude, latitude, radius, length, width, strike } = fitted;
    const body = structure.body ? { ...structure.body, longitude, latitude, radius, length, width, strike } : fitted;
    workbench.edit(`Fit a body to ${structure.name}`, (edit) => edit.put("structures", { ...structure, body }));
  },

  "structures.remove"({ ids }, workbench) {
    const what = ids.length === 1 ? findStructure(ids[0], workbench).name : countOf(ids.length, "structure");
    workbench.edit(`Remove ${what}`, (edit) => {
      for (const id of ids) edit.remove("structures", id);
    });
  },
};
