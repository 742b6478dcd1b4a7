import type { Response } from "../../../shared/api.ts";
import { METHOD_NAMES, type MethodName } from "../../../shared/domain/methods.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Workbench } from "../workbench.ts";

/** A region with too few data or too many blocks to rank places in still gets its report. */
function nullIfRefused(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

/** The report sets out NOGAP, the project's method, GAIN if there are profiles, and any method whose steps were gone through. */
export async function renderReport({ project, derived, jobs }: Workbench): Promise<Response<"exports.render">> {
  const contents = project.contents();
  const visited = project.visitedSteps();
  const isInUse = (method: MethodName) =>
    method === contents.settings.method || method in visited || (method === "gain" && contents.profiles.length > 0);
  const nogap = await derived.nogap(contents);
  if (!nogap) throw new InputError("There is nothing to export yet. Import stations or block means first.");
  const methods = METHOD_NAMES.filter((method) => method !== "nogap" && isInUse(method));
  const others = (await Promise.all(methods.map((method) => derived.result(contents, method)))).filter(
    (other) => other !== null,
  );
  const result = others.find(({ method }) => method === contents.settings.method) ?? nogap;
  const [{ stations }, geology, grid] = await Promise.all([
    derived.stations(contents),
    derived.geology(contents),
    derived.elevationGrid(contents),
  ]);
  const blindTests = await Promise.all(
    contents.settings.blindTests.map(async (scenario) => ({
      scenario,
      scores: await derived.blindTest(contents, scenario),
    })),
  );
  const isCollocated = isInUse("auto") || isInUse("collocation");
  const nextStations = isCollocated ? await derived.nextStations(contents).catch(nullIfRefused) : null;
  const text = await jobs.run("Writing the report", "report", {
    contents,
    result,
    nogap,
    others,
    blindTests,
    nextStations,
    geology,
    stations,
    grid,
  });
  return { text, rows: result.blocks.filter((block) => block.inRegion).length, warnings: result.warnings };
}
