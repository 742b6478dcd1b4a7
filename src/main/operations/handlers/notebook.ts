import { randomUUID } from "node:crypto";
import { findRecord, type HandlersOf } from "../workbench.ts";

export const notebookHandlers: HandlersOf<"plots" | "notes"> = {
  "plots.save": (saved, workbench) =>
    workbench.edit("Save a plot", (edit) => edit.put("plots", { ...saved, id: randomUUID() })),

  "plots.caption"({ id, caption }, workbench) {
    const saved = findRecord(workbench.project.contents().plots, id, "plot");
    workbench.edit("Change a caption", (edit) => edit.put("plots", { ...saved, caption }));
  },

  "plots.remove": ({ id }, workbench) => workbench.edit("Remove a plot", (edit) => edit.remove("plots", id)),

  "notes.write": ({ id, text }, workbench) =>
    workbench.edit(id ? "Change a note" : "Add a note", (edit) => edit.put("notes", { id: id ?? randomUUID(), text })),

  "notes.remove": ({ id }, workbench) => workbench.edit("Remove a note", (edit) => edit.remove("notes", id)),
};
