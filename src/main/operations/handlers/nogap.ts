import { type Predictor, type Province, predictorOf, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { decisionsOf } from "../derived.ts";
import { findRecord, type HandlersOf } from "../workbench.ts";

export const nogapHandlers: HandlersOf<"nogap"> = {
  "nogap.result": (_, { project, derived }) => derived.nogap(project.contents()),

  "nogap.updatePredictor"(request, workbench) {
    const { predictors, provinces, grids } = workbench.project.contents();
    const name = request.id === WHOLE_REGION ? "the whole region" : findRecord(provinces, request.id, "province").name;
    const fields = grids.filter((grid) => grid.quantity === "field");
    if (request.regional?.kind === "field") findRecord(fields, request.regional.gridId, "field");
    const changes = Object.entries(request).filter(([, value]) => value !== undefined);
    const predictor: Predictor = { ...predictorOf(predictors, request.id), ...Object.fromEntries(changes) };
    const breaks = [...new Set(predictor.breaks)].sort((a, b) => a - b);
    workbench.edit(`Change the predictor of ${name}`, (edit) => edit.put("predictors", { ...predictor, breaks }));
  },

  async "nogap.testSameLine"({ first, second, form }, { project, derived, jobs }) {
    if (first === second) throw new InputError("Choose two different provinces.");
    const contents = project.contents();
    const find = (id: string) => findRecord(contents.provinces, id, "province");
    const provinces: [Province, Province] = [find(first), find(second)];
    const table = await derived.blocks(contents);
    if (!table) throw new InputError("Import stations or block means first.");
    return jobs.run("Comparing the lines", "sameLine", { table, decisions: decisionsOf(contents), provinces, form });
  },
};
