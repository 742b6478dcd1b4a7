import { optionsOf } from "../../../shared/domain/methods.ts";
import { fieldsOf, type Province, predictorOf, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { findRecord, type HandlersOf, type Workbench, withChanges } from "../workbench.ts";

export async function errorCovarianceOf(id: string, { project, derived, jobs }: Workbench) {
  const result = await derived.nogap(project.contents());
  const { name, fits, form } = findRecord(result?.derivations ?? [], id, "province");
  if (!fits) throw new InputError(`${name} has too little control for a line, and so no covariance of its errors.`);
  return jobs.run("Computing the error covariance", "covariance", { points: fits[form].points });
}

export const nogapHandlers: HandlersOf<"nogap" | "methods"> = {
  "methods.result": ({ method }, { project, derived }) =>
    derived.result(project.contents(), method, { isForView: true }),

  "methods.update"(request, workbench) {
    const options = withChanges(optionsOf(workbench.project.contents().methods, request.id), request);
    workbench.edit(`Change the choices of ${METHOD_LABELS[request.id]}`, (edit) => edit.put("methods", options));
  },

  "methods.blindTest": (scenario, { project, derived }) => derived.blindTest(project.contents(), scenario),

  "methods.nextStations": (_, { project, derived }) => derived.nextStations(project.contents()),

  "nogap.errorCovariance": ({ id }, workbench) => errorCovarianceOf(id, workbench),

  "nogap.result": (_, { project, derived }) => derived.nogap(project.contents()),

  "nogap.updatePredictor"(request, workbench) {
    const contents = workbench.project.contents();
    const { predictors, provinces } = contents;
    const name = request.id === WHOLE_REGION ? "the whole region" : findRecord(provinces, request.id, "province").name;
    if (request.regional?.kind === "field") findRecord(fieldsOf(contents), request.regional.gridId, "field");
    const predictor = withChanges(predictorOf(predictors, request.id), request);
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
    return jobs.run("Comparing the lines", "sameLine", {
      table,
      decisions: await derived.decisions(contents),
      provinces,
      form,
    });
  },
};
