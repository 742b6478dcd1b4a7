import { existsSync } from "node:fs";
import { parse } from "node:path";
import { type Command, Option } from "commander";
import type { BlockSize } from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import { ELEVATION_FORMS, type ElevationForm, type Predictor, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { checkWritable, writeTextFile } from "../../operations/files.ts";
import type { Installation } from "../installation.ts";
import { type Batch, checkOutputs, deliver, loadProject, runBatch } from "./batch.ts";
import {
  addCommonOptions,
  blockOption,
  type CommonOptions,
  collect,
  parsePair,
  parseRegion,
  parseWithin,
} from "./options.ts";
import { checkReportFormat } from "./report.ts";
import { summariseResult } from "./summary.ts";

interface PredictOptions extends CommonOptions {
  stations?: string[];
  means?: string[];
  region?: Region;
  block: BlockSize;
  provinces?: string;
  provinceName?: string;
  covariate?: [name: string, path: string][];
  coverage?: number;
  form?: ElevationForm;
  robust?: boolean;
  curvature?: boolean;
  project?: string;
  force?: boolean;
  report?: string;
}

export function addPredictCommand(program: Command, installation: Installation): void {
  const collectCovariate = (text: string, earlier: [string, string][] = []) => [
    ...earlier,
    parsePair(text, "NAME=FILE"),
  ];
  const command = program
    .command("predict")
    .description("give every block of a region a mean anomaly and its error")
    .option("--stations <file>", "table of stations; repeatable", collect)
    .option("--means <file>", "table of known block means; repeatable", collect)
    .option("--region <W/E/S/N>", "in degrees (default: the extent of the data)", parseRegion)
    .addOption(blockOption())
    .addOption(
      new Option("--method <name>", "auto is NOGAP in this version").choices(["auto", "nogap"]).default("auto"),
    )
    .option("--provinces <file>", "GeoJSON or shapefile; each province gets its own line")
    .option("--province-name <field>", "the attribute that names the provinces")
    .option("--covariate <name=file>", "a field, such as Moho depth, for the regional correction", collectCovariate)
    .addOption(new Option("--curvature", "take the regional correction from curvature").conflicts("covariate"))
    .option(
      "--coverage <percent>",
      "share of a block's cells that control must fill (default: automatic)",
      parseWithin(0, 100),
    )
    .addOption(
      new Option("--form <elevation>", "form of mean elevation (default: least scatter)").choices(ELEVATION_FORMS),
    )
    .option("--robust", "fit lines by Huber's method")
    .option("--project <file>", "also save a project")
    .option("--force", "replace the project file even if it has been edited in the window")
    .option("--report <file>", "also write the HTML report");
  addCommonOptions(command).action((options: PredictOptions) =>
    runBatch(installation, (batch) => predict(batch, options)),
  );
}

async function predict(batch: Batch, options: PredictOptions): Promise<void> {
  const { call, heed } = batch;
  const { stations = [], means = [], covariate = [], provinces, out, report, project } = options;
  if (stations.length + means.length === 0) throw new InputError("Give --stations or --means.");
  const inputs = [...stations, ...means, ...covariate.map(([, path]) => path), provinces, options.elevation];
  checkReportFormat(report);
  checkOutputs(inputs, [out, report], project);
  if (project) await checkReplaceable(batch, project, options.force ?? false);

  const coverageThreshold = options.coverage === undefined ? null : options.coverage / 100;
  const settings = { region: options.region, blockSize: options.block, coverageThreshold };
  await loadProject(
    batch,
    { title: parse(project ?? stations[0] ?? means[0]).name, stations, means, settings },
    options,
  );
  if (provinces) heed(await call("provinces.import", { path: provinces, nameField: options.provinceName }));
  const regional = await importRegional(batch, options);
  if (options.form || options.robust || regional) {
    await call("nogap.updatePredictor", { id: WHOLE_REGION, form: options.form, robust: options.robust, regional });
  }

  const result = await call("nogap.result", {});
  if (!result) throw new InputError("The means are not for blocks of this size. Give their size with --block.");
  const csv = heed(await call("exports.render", { kind: "blocks" }));
  const html = report ? await call("exports.render", { kind: "report" }) : null;
  if (project) await call("project.saveAs", { path: project });
  if (report && html) writeTextFile(report, html.text);
  deliver(csv.text, summariseResult(result), batch, options);
}

async function importRegional({ call, heed, warnings }: Batch, options: PredictOptions) {
  const { covariate = [], column, gridVariable: variable } = options;
  let regional: Predictor["regional"] | undefined = options.curvature ? { kind: "curvature" } : undefined;
  for (const [name, path] of covariate) {
    const tableOptions = column?.value === undefined ? {} : { columns: { value: column.value } };
    const { id } = heed(await call("grids.import", { path, quantity: "field", name, variable, options: tableOptions }));
    if (regional) warnings.add(`NOGAP takes one field for its regional correction, so ${name} is not used.`);
    regional ??= { kind: "field", gridId: id };
  }
  return regional;
}

/** A command may be run again over its own output, but must not wipe out an analyst's work. */
async function checkReplaceable({ call }: Batch, path: string, force: boolean): Promise<void> {
  checkWritable(path);
  if (force || !existsSync(path)) return;
  const history = await call("project.open", { path })
    .then(() => call("project.history", {}))
    .catch(() => null);
  await call("project.close", {});
  if (history?.every((entry) => entry.host === "cli" && !entry.undone)) return;
  const state = history
    ? "it has been edited in the window"
    : "it exists and is not a project that this version can read";
  throw new InputError(`${state}. Choose another name, or replace it with --force.`, { file: path });
}
