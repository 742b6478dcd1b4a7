import { basename } from "node:path";
import type { Export, Response } from "../../../shared/api.ts";
import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { InputError } from "../../../shared/errors.ts";
import { writeCovarianceCsv } from "../../formats/csv-output.ts";
import { isProjectFile } from "../../project/database.ts";
import type { AveragingMethod } from "../../science/means/measured-means.ts";
import { checkWritable, writeTextFile } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";
import { errorCovarianceOf } from "./nogap.ts";
import { findProfile } from "./profiles.ts";
import { renderReport } from "./report.ts";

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
