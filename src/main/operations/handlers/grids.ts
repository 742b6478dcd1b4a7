import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { AltitudeOptions } from "../../../shared/domain/altitude.ts";
import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { OpenQuestion } from "../../../shared/domain/grid.ts";
import { type MethodOptions, optionsOf } from "../../../shared/domain/methods.ts";
import { type Predictor, REFERENCE_FIELD } from "../../../shared/domain/records.ts";
import { withoutField } from "../../../shared/domain/reductions.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Edit } from "../../project/history.ts";
import type { GridFileInput } from "../tasks/reading-grids.ts";
import { findRecord, type HandlersOf, type Workbench } from "../workbench.ts";

/** Predictors that took their regional correction from a field that is going now do without. */
function releaseField(edit: Edit, predictors: Predictor[], id: string): void {
  for (const predictor of predictors) {
    const usesField = predictor.regional.kind === "field" && predictor.regional.gridId === id;
    if (usesField) edit.put("predictors", { ...predictor, regional: { kind: "none" } });
  }
}

/** Without its grid, Altitude goes back to the block means. */
function releaseContinued(edit: Edit, altitudes: AltitudeOptions[], id: string): void {
  for (const options of altitudes) {
    if (options.gridId === id) edit.put("altitudes", { ...options, gridId: null, errorGridId: null });
    else if (options.errorGridId === id) edit.put("altitudes", { ...options, errorGridId: null });
  }
}

function releaseMoho(edit: Edit, methods: MethodOptions[], id: string): void {
  const options = optionsOf(methods, "average-predictor");
  if (options.mohoGridId === id) edit.put("methods", { ...options, mohoGridId: null });
}

/** A grid that is too large to read whole is tried again, round the project's region or its data. */
async function readWithinLimit<Answer extends { question: OpenQuestion | null }>(
  request: GridFileInput,
  { project, derived }: Workbench,
  read: (input: GridFileInput) => Promise<Answer>,
): Promise<Answer> {
  const answer = await read(request);
  if (answer.question?.choice !== "window" || request.window) return answer;
  const contents = project.contents();
  const table = contents.settings.region ? null : await derived.blocks(contents);
  const projectRegion = contents.settings.region ?? (table && extentOfTable(table));
  return projectRegion ? read({ ...request, projectRegion }) : answer;
}

/** The reader of tables advises --column, but that is for the data that a command works on, and not for its grids. */
function withAdviceForGrids(error: unknown, { quantity }: GridFileInput): unknown {
  if (!(error instanceof InputError) || quantity === "continued") return error;
  return new InputError(error.message.replaceAll("--column ", "--grid-column "));
}

export const gridHandlers: HandlersOf<"grids" | "models" | "map"> = {
  "grids.classify": (request, { jobs }) => jobs.run("Reading the file", "classifyGridFile", request),

  "grids.preview": (request, workbench) =>
    readWithinLimit(request, workbench, (input) => workbench.jobs.run("Reading the grid", "previewGridFile", input)),

  async "grids.import"(request, workbench) {
    const reading = await readWithinLimit(request, workbench, (input) =>
      workbench.jobs.run("Importing the grid", "readGridFile", input),
    ).catch((error) => {
      throw withAdviceForGrids(error, request);
    });
    if (reading.question) throw new InputError(reading.question.message);
    const { file, grid, name, warnings } = reading;
    const { values, ...geometry } = grid;
    const { quantity } = request;
    const id = randomUUID();
    workbench.edit(`Import ${file.name}`, (edit) => {
      const { settings } = workbench.project.contents();
      const arrays = edit.storeArrays({ values });
      edit.put("grids", { id, name: request.name ?? name, quantity, geometry, file, warnings, arrays });
      if (quantity === "elevation") edit.put("settings", { ...settings, elevationGridId: id });
    });
    return { id, count: values.length, warnings };
  },

  "grids.remove"({ id }, workbench) {
    const { grids, settings, predictors, altitudes, methods } = workbench.project.contents();
    workbench.edit(`Remove ${findRecord(grids, id, "grid").name}`, (edit) => {
      edit.remove("grids", id);
      const elevationGridId = settings.elevationGridId === id ? null : settings.elevationGridId;
      const released = { ...settings, elevationGridId, reductions: withoutField(settings.reductions, id) };
      if (!isDeepStrictEqual(released, settings)) edit.put("settings", released);
      releaseField(edit, predictors, id);
      releaseContinued(edit, altitudes, id);
      releaseMoho(edit, methods, id);
    });
  },

  "grids.setError"({ id, error }, workbench) {
    const grid = findRecord(workbench.project.contents().grids, id, "map");
    workbench.edit(`Change the error of ${grid.name}`, (edit) => edit.put("grids", { ...grid, error }));
  },

  async "models.import"(request, workbench) {
    const { file, model, warnings } = await workbench.jobs.run("Reading the model", "readModelFile", request);
    const { cosine, sine, name, ...constants } = model;
    workbench.edit(`Import ${file.name}`, (edit) => {
      const arrays = edit.storeArrays({ cosine, sine });
      edit.put("models", {
        id: REFERENCE_FIELD,
        name: name.slice(0, 200) || file.name,
        ...constants,
        file,
        warnings,
        arrays,
      });
    });
    return { id: REFERENCE_FIELD, count: cosine.length, warnings };
  },

  "models.remove": (_, workbench) =>
    workbench.edit("Remove the satellite model", (edit) => {
      releaseField(edit, workbench.project.contents().predictors, REFERENCE_FIELD);
      edit.remove("models", REFERENCE_FIELD);
    }),

  async "map.relief"(request, { project, derived, jobs }) {
    return jobs.run("Drawing the relief", "relief", {
      ...request,
      grid: await derived.elevationGrid(project.contents()),
    });
  },
};
