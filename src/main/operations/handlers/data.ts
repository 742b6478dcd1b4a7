import { randomUUID } from "node:crypto";
import { InputError } from "../../../shared/errors.ts";
import { findRecord, type HandlersOf } from "../workbench.ts";

export const dataHandlers: HandlersOf<"tables" | "sources" | "grids" | "stations" | "map"> = {
  "tables.preview": (request, { jobs }) => jobs.run("Reading the table", "previewTableFile", request),

  async "sources.import"(request, workbench) {
    const { file, columns, options, warnings } = await workbench.jobs.run("Importing", "readSourceFile", request);
    const twin = workbench.project.contents().sources.find((source) => source.file.sha256 === file.sha256);
    if (
      twin &&
      JSON.stringify(twin.options.columns) === JSON.stringify(options.columns) &&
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
        use: "data",
        file,
        count,
        options,
        warnings,
        arrays,
      });
    });
    return { id, count, warnings };
  },

  "sources.update"({ id, name, use }, workbench) {
    const source = findRecord(workbench.project.contents().sources, id, "source");
    if (use === "check" && source.kind !== "means") throw new InputError("Only block means can serve as check values.");
    const updated = { ...source, name: name ?? source.name, use: use ?? source.use };
    workbench.edit(use ? `Change the use of ${source.name}` : `Rename ${source.name}`, (edit) =>
      edit.put("sources", updated),
    );
  },

  "sources.remove"({ id }, workbench) {
    const { name } = findRecord(workbench.project.contents().sources, id, "source");
    workbench.edit(`Remove ${name}`, (edit) => edit.remove("sources", id));
  },

  async "grids.import"(request, workbench) {
    const { file, grid, name, warnings } = await workbench.jobs.run("Importing the grid", "readGridFile", request);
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

  "grids.classify": (request, { jobs }) => jobs.run("Reading the file", "classifyGridFile", request),

  "grids.remove"({ id }, workbench) {
    const { grids, settings, predictors } = workbench.project.contents();
    workbench.edit(`Remove ${findRecord(grids, id, "grid").name}`, (edit) => {
      edit.remove("grids", id);
      if (settings.elevationGridId === id) edit.put("settings", { ...settings, elevationGridId: null });
      for (const predictor of predictors) {
        const usesGrid = predictor.regional.kind === "field" && predictor.regional.gridId === id;
        if (usesGrid) edit.put("predictors", { ...predictor, regional: { kind: "none" } });
      }
    });
  },

  async "stations.reduced"(_, { project, derived }) {
    const { stations, warnings } = await derived.stations(project.contents());
    return { stations, warnings };
  },

  async "map.relief"(request, { project, derived, jobs }) {
    return jobs.run("Drawing the relief", "relief", {
      ...request,
      grid: await derived.elevationGrid(project.contents()),
    });
  },
};
