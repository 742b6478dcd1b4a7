import { basename } from "node:path";
import type { Export, Response } from "../../../shared/api.ts";
import type { BlockTable } from "../../../shared/domain/block-table.ts";
import { METHOD_NAMES, type MethodName } from "../../../shared/domain/methods.ts";
import { InputError } from "../../../shared/errors.ts";
import { writeCovarianceCsv } from "../../formats/csv-output.ts";
import { isProjectFile } from "../../project/database.ts";
import type { AveragingMethod } from "../../science/means/measured-means.ts";
import { checkWritable, writeTextFile } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";
import { errorCovarianceOf } from "./nogap.ts";
import { findProfile } from "./profiles.ts";

type Rendered = Promise<Response<"exports.render">>;

async function renderStations({ project, derived, jobs }: Workbench): Rendered {
  const { stations, warnings } = await derived.stations(project.contents());
  return {
    text: await jobs.run("Writing stations", "stationsCsv", { stations }),
    rows: stations.height.length,
    warnings,
  };
}

function describeTable({ blocks, warnings }: Pick<BlockTable, "blocks" | "warnings">) {
  return { rows: blocks.filter((block) => block.inRegion).length, warnings };
}

function orRefuse<Value>(value: Value | null): Value {
  if (value === null) throw new InputError("There is nothing to export yet. Import stations or block means first.");
  return value;
}

async function renderMeans(method: AveragingMethod, { project, derived, jobs }: Workbench): Rendered {
  const table = orRefuse(await derived.tabulate(project.contents(), method, true));
  return { text: await jobs.run("Writing means", "meansCsv", { table }), ...describeTable(table) };
}

async function renderBlocks(method: MethodName | undefined, { project, derived, jobs }: Workbench): Rendered {
  const contents = project.contents();
  const result = orRefuse(await derived.result(contents, method ?? contents.settings.method));
  return {
    text: await jobs.run("Writing blocks", "blocksCsv", { result, provinces: contents.provinces }),
    ...describeTable(result),
  };
}

/** A region with too few data or too many blocks to rank places in still gets its report. */
function nullIfRefused(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

/** The report sets out NOGAP, the project's method, GAIN if there are profiles, and any method whose steps were gone through. */
async function renderReport({ project, derived, jobs }: Workbench): Rendered {
  const contents = project.contents();
  const visited = project.visitedSteps();
  const isInUse = (method: MethodName) =>
    method === contents.settings.method || method in visited || (method === "gain" && contents.profiles.length > 0);
  const nogap = orRefuse(await derived.nogap(contents));
  const methods = METHOD_NAMES.filter((method) => method !== "nogap" && isInUse(method));
  const others = (await Promise.all(methods.map((method) => derived.result(contents, method)))).map(orRefuse);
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
  return { text, ...describeTable(result) };
}

async function render(what: Export, workbench: Workbench): Rendered {
  switch (what.kind) {
    case "stations":
      return renderStations(workbench);
    case "means":
      return renderMeans(what.method, workbench);
    case "blocks":
      return renderBlocks(what.method, workbench);
    case "report":
      return renderReport(workbench);
    case "section": {
      const { name, section } = findProfile(what.id, workbench);
      if (section.bodies.length === 0) throw new InputError(`${name} has no bodies to export.`);
      return {
        text: await workbench.jobs.run("Writing the model", "sectionText", { section }),
        rows: section.bodies.length,
        warnings: [],
      };
    }
    case "covariance": {
      const covariance = await errorCovarianceOf(what.id, workbench);
      return { text: writeCovarianceCsv(covariance), rows: covariance.rows.length, warnings: [] };
    }
  }
}

/** No export may take the place of a project, whatever the file is called. */
export function checkExportPath(path: string): void {
  checkWritable(path);
  if (isProjectFile(path))
    throw new InputError("that is an Isogal project. Choose another name.", { file: basename(path) });
}

export const exportHandlers: HandlersOf<"exports"> = {
  "exports.render": render,

  async "exports.save"({ what, path }, workbench) {
    checkExportPath(path);
    writeTextFile(path, (await render(what, workbench)).text);
  },
};
