import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { AltitudeOptions } from "../../../shared/domain/altitude.ts";
import { type Predictor, REFERENCE_FIELD, type Source } from "../../../shared/domain/records.ts";
import { withoutField } from "../../../shared/domain/reductions.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import { keptRows } from "../loading.ts";
import { findRecord, type HandlersOf, withChanges } from "../workbench.ts";
import { gridImportHandlers } from "./grid-import.ts";

/** Predictors that took their regional correction from a field that is going now do without. */
function releaseField(edit: Edit, predictors: Predictor[], id: string): void {
  for (const predictor of predictors) {
    const usesField = predictor.regional.kind === "field" && predictor.regional.gridId === id;
    if (usesField) edit.put("predictors", { ...predictor, regional: { kind: "none" } });
  }
}

function checkUse(kind: Source["kind"], use: Source["use"] | undefined): void {
  if (use === "check" && kind !== "means") throw new InputError("Only block means can serve as check values.");
  if (use === "flight" && kind !== "stations") throw new InputError("Only stations can have been measured in flight.");
}

/** Without its grid, Altitude goes back to the block means. */
function releaseContinued(edit: Edit, altitudes: AltitudeOptions[], id: string): void {
  for (const options of altitudes) {
    if (options.gridId === id) edit.put("altitudes", { ...options, gridId: null, errorGridId: null });
    else if (options.errorGridId === id) edit.put("altitudes", { ...options, errorGridId: null });
  }
}

export const dataHandlers: HandlersOf<"tables" | "sources" | "grids" | "models" | "stations" | "map"> = {
  async "tables.preview"({ path, kind, options, alongWith, quantity }, { jobs }) {
    const label = "Reading the table";
    if (kind === "lines")
      return await jobs.run(label, "previewTrackFiles", { paths: [path, ...alongWith], options, quantity });
    if (kind === "base") return await jobs.run(label, "previewBaseFile", { path, options });
    return await jobs.run(label, "previewTableFile", { path, kind, options });
  },

  async "sources.import"(request, workbench) {
    checkUse(request.kind, request.use);
    const { file, columns, options, warnings } = await workbench.jobs.run("Importing", "readSourceFile", request);
    const twin = workbench.project.contents().sources.find((source) => source.file.sha256 === file.sha256);
    if (
      twin &&
      JSON.stringify(twin.options.columns) === JSON.stringify(options.columns) &&
      twin.options.sheet === options.sheet &&
      twin.kind === request.kind
    ) {
      warnings.push(`${file.name} was imported before, as ${twin.name}. Its rows now count twice.`);
    }
    const [id, count] = [randomUUID(), columns.longitude.length];
    workbench.edit(`Import ${file.name}`, (edit) => {
      const arrays = edit.storeArrays(columns);
      edit.put("sources", {
        id,
        name: file.name,
        kind: request.kind,
        use: request.use ?? "data",
        file,
        count,
        options,
        warnings,
        arrays,
      });
    });
    return { id, count, warnings };
  },

  "sources.update"(request, workbench) {
    const source = findRecord(workbench.project.contents().sources, request.id, "source");
    checkUse(source.kind, request.use);
    const verb = request.use ? "Change the use of" : request.adjustment ? "Adjust" : "Rename";
    workbench.edit(`${verb} ${source.name}`, (edit) => edit.put("sources", withChanges(source, request)));
  },

  "sources.remove"({ id }, workbench) {
    const contents = workbench.project.contents();
    workbench.edit(`Remove ${findRecord(contents.sources, id, "source").name}`, (edit) => {
      edit.remove("sources", id);
      for (const collection of ["rejections", "keeps"] as const) {
        for (const verdict of contents[collection]) {
          if (verdict.id.startsWith(`${id}/`)) edit.remove(collection, verdict.id);
        }
      }
    });
  },

  ...gridImportHandlers,

  "grids.remove"({ id }, workbench) {
    const { grids, settings, predictors, altitudes } = workbench.project.contents();
    workbench.edit(`Remove ${findRecord(grids, id, "grid").name}`, (edit) => {
      edit.remove("grids", id);
      const elevationGridId = settings.elevationGridId === id ? null : settings.elevationGridId;
      const released = { ...settings, elevationGridId, reductions: withoutField(settings.reductions, id) };
      if (!isDeepStrictEqual(released, settings)) edit.put("settings", released);
      releaseField(edit, predictors, id);
      releaseContinued(edit, altitudes, id);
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

  async "stations.screen"(limits, { project, derived, jobs }) {
    const contents = project.contents();
    const { stations } = await derived.stations(contents);
    const ids = keptRows(contents).flatMap(({ source, rows }) => Array.from(rows, (row) => `${source.id}/${row}`));
    const suspects = await jobs.run("Screening stations", "screen", { ...limits, stations });
    return suspects.map((suspect) => ({ ...suspect, id: ids[suspect.index] }));
  },

  "stations.reject": ({ rejections }, workbench) =>
    workbench.edit(`Reject ${countOf(rejections.length, "station")}`, (edit) => {
      for (const rejection of rejections) {
        edit.remove("keeps", rejection.id);
        edit.put("rejections", rejection);
      }
    }),

  "stations.keep": ({ keeps }, workbench) =>
    workbench.edit(`Keep ${countOf(keeps.length, "station")}`, (edit) => {
      for (const keep of keeps) {
        edit.remove("rejections", keep.id);
        edit.put("keeps", keep);
      }
    }),

  "stations.restore": ({ ids }, workbench) =>
    workbench.edit(`Restore ${countOf(ids.length, "station")}`, (edit) => {
      for (const id of ids) {
        edit.remove("rejections", id);
        edit.remove("keeps", id);
      }
    }),

  async "stations.reduced"(_, { project, derived }) {
    const { stations, warnings } = await derived.stations(project.contents());
    return { stations, warnings };
  },

  "stations.terms": (_, { project, derived }) => derived.reductions(project.contents()),

  "stations.setReductions"(request, workbench) {
    const { settings } = workbench.project.contents();
    const reductions = withChanges(settings.reductions, request);
    workbench.edit("Change the reductions", (edit) => edit.put("settings", { ...settings, reductions }));
  },

  async "map.relief"(request, { project, derived, jobs }) {
    return jobs.run("Drawing the relief", "relief", {
      ...request,
      grid: await derived.elevationGrid(project.contents()),
    });
  },
};
