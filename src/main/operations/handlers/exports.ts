import { basename } from "node:path";
import type { Export, Response } from "../../../shared/api.ts";
import { InputError } from "../../../shared/errors.ts";
import { isProjectFile } from "../../project/database.ts";
import { checkWritable, writeTextFile } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

const NOTHING_TO_EXPORT = "There is nothing to export yet. Import stations or block means first.";

async function render(what: Export, { project, derived, jobs }: Workbench): Promise<Response<"exports.render">> {
  const contents = project.contents();
  const { stations, warnings } = await derived.stations(contents);
  if (what.kind === "stations") {
    return {
      text: await jobs.run("Writing stations", "stationsCsv", { stations }),
      rows: stations.height.length,
      warnings,
    };
  }
  if (what.kind === "means") {
    const table = await derived.tabulate(contents, what.method, true);
    if (!table) throw new InputError(NOTHING_TO_EXPORT);
    const rows = table.blocks.filter((block) => block.inRegion).length;
    return { text: await jobs.run("Writing means", "meansCsv", { table }), rows, warnings: table.warnings };
  }

  const result = await derived.nogap(contents);
  if (!result) throw new InputError(NOTHING_TO_EXPORT);
  const grid = await derived.elevationGrid(contents);
  const text = await (what.kind === "blocks"
    ? jobs.run("Writing blocks", "blocksCsv", { result, provinces: contents.provinces })
    : jobs.run("Writing the report", "report", { contents, result, stations, grid }));
  return { text, rows: result.blocks.filter((block) => block.inRegion).length, warnings: result.warnings };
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
