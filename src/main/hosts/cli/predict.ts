import { existsSync } from "node:fs";
import { parse } from "node:path";
import { type Command, Option } from "commander";
import { type BlockSize, describeBlockSize } from "../../../shared/domain/blocks.ts";
import { type Encoding, OFFERS } from "../../../shared/domain/export-formats.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { ELEVATION_FORMS, type ElevationForm, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { describeOffset } from "../../../shared/present/offsets.ts";
import { checkWritable, writeWholeFile } from "../../operations/files.ts";
import type { Installation } from "../installation.ts";
import { type Batch, checkOutputs, deliver, loadProject, runBatch } from "./batch.ts";
import { addCovarianceOptions, type CovarianceFlags, covarianceOf } from "./covariance.ts";
import { importField } from "./grid-options.ts";
import { applyFields, type Field, METHOD_CHOICES, VARIANTS, variantOf } from "./methods.ts";
import { addCommonOptions, blockOption, type CommonOptions, gridHeightsOption } from "./options.ts";
import { encodingOf } from "./output.ts";
import { collect, parsePair, parseRegion, parseWithin } from "./parsers.ts";
import { pathToRead } from "./pipes.ts";
import { addFootingOptions } from "./reductions.ts";
import { checkPrintable, renderReport, sectionsOption } from "./report.ts";
import { sourcesOf, summariseBlunders, summariseOffsets, summariseResult } from "./summary.ts";

interface PredictOptions extends CommonOptions, CovarianceFlags {
  stations?: string[];
  means?: string[];
  region?: Region;
  block: BlockSize;
  method: MethodName;
  variant?: string;
  provinces?: string;
  provinceName?: string;
  coverage?: number;
  form?: ElevationForm;
  robust?: boolean;
  curvature?: boolean;
  reference?: string;
  gridHeights?: boolean;
  at?: string;
  datumError?: number;
  keepBlunders?: boolean;
  applyOffsets?: boolean;
  project?: string;
  force?: boolean;
  report?: string;
  sections?: string[];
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
    .addOption(gridHeightsOption())
    .addOption(
      new Option("--method <name>", "auto picks or blends methods by cross-validation")
        .choices(METHOD_CHOICES)
        .default("auto"),
    )
    .option("--at <file>", "write values at these points instead: a table of longitude, latitude and perhaps height")
    .option(
      "--datum-error <mGal>",
      "error common to all stations, for the methods that predict from them one by one (default: 1)",
      parseWithin(0, 100),
    )
    .option("--keep-blunders", "give full weight even to stations that their neighbours contradict")
    .option("--apply-offsets", "shift overlapping tables of stations to the level of the first")
    .option("--provinces <file>", "GeoJSON, shapefile, KML or GMT; each province gets its own line")
    .option("--province-name <field>", "the attribute that names the provinces")
    .option("--covariate <name=file>", "a field, such as Moho depth or basement depth; repeatable", collectCovariate)
    .addOption(new Option("--curvature", "take the regional correction from curvature").conflicts("covariate"))
    .option(
      "--coverage <percent>",
      "share of a block's cells that control must fill (default: automatic)",
      parseWithin(0, 100),
    )
    .addOption(
      new Option("--form <elevation>", "form of mean elevation (default: least scatter)").choices(ELEVATION_FORMS),
    )
    .option("--reference <model.gfc>", "a satellite gravity model to remove and restore")
    .option("--robust", "fit lines by Huber's method")
    .addOption(
      new Option("--variant <name>", "a variant of grade, ungap, chang or average-predictor").choices(
        Object.keys(VARIANTS),
      ),
    )
    .option("--project <file>", "also save a project")
    .option("--force", "replace the project file even if it has been edited in the window")
    .option("--report <file>", "also write the report: as PDF if it is named .pdf, otherwise as HTML")
    .addOption(sectionsOption());
  addFootingOptions(addCommonOptions(addCovarianceOptions(command), OFFERS.blocks)).action((options: PredictOptions) =>
    runBatch(installation, (batch) => predict(batch, options, command.getOptionValueSource("block") === "default")),
  );
}

async function predict(batch: Batch, options: PredictOptions, isDefaultSize: boolean): Promise<void> {
  const { call, heed } = batch;
  const { stations = [], means = [], covariate = [], provinces, out, report, project, at } = options;
  if (stations.length + means.length === 0) throw new InputError("Give --stations or --means.");
  const fieldPaths = covariate.map(([, path]) => path);
  const inputs = [
    ...stations,
    ...means,
    ...fieldPaths,
    provinces,
    at,
    options.elevation,
    options.geoid,
    options.reference,
  ];
  const variant = variantOf(options.method, options.variant);
  const model = covarianceOf(options.method, options);
  if (options.sections && !report && !project) throw new InputError("--sections needs --report or --project.");
  checkCollocationFlags(options);
  checkPrintable(report);
  const encoding = encodingOf(batch, options, at ? OFFERS.pointValues : OFFERS.blocks);
  checkOutputs(inputs, [out, report], project);
  if (project) await checkReplaceable(batch, project, options.force ?? false);

  const coverageThreshold = options.coverage === undefined ? null : options.coverage / 100;
  const { method, datumError } = options;
  const settings = {
    method,
    region: options.region,
    blockSize: options.block,
    coverageThreshold,
    datumError,
    useStationHeights: !options.gridHeights,
  };
  const title = parse(project ?? stations[0] ?? means[0]).name;
  await loadProject(batch, { title, stations, means, settings }, options);
  if (options.sections) await keepSections(batch, options.sections);
  if (provinces) heed(await call("provinces.import", { path: provinces, nameField: options.provinceName }));
  await setPredictor(batch, await importFields(batch, options), options);
  if (variant) await call("methods.update", variant);
  if (model) await call("methods.update", { id: "collocation", model });
  if (options.keepBlunders) await call("methods.update", { id: "collocation", keepsBlunders: true });
  if (options.applyOffsets) await applyOffsets(batch);

  const { bytes, summary } = await (at
    ? predictAt(batch, at, options, encoding)
    : predictBlocks(batch, method, encoding));
  if (isDefaultSize && !at && means.length === 0) await suggestBlockSize(batch);
  const rendered = report ? await renderReport(batch, report, options.sections) : null;
  if (project) await call("project.saveAs", { path: project });
  if (report && rendered) writeWholeFile(report, rendered.content);
  deliver(bytes, { ...summary, offsets: await summariseOffsets(batch) }, batch, options);
}

function checkCollocationFlags({ method, at, keepBlunders }: PredictOptions): void {
  const flag = (at && "--at") || (keepBlunders && "--keep-blunders");
  if (flag && method !== "auto" && method !== "collocation") {
    throw new InputError(`${flag} goes with --method auto or collocation.`);
  }
}

async function predictBlocks(batch: Batch, method: MethodName, encoding: Encoding) {
  const result = await batch.call("methods.result", { method });
  if (!result) throw await wrongBlockSize(batch);
  const { bytes } = batch.heed(await batch.call("exports.encode", { what: { kind: "blocks" }, encoding }));
  const blunders = await summariseBlunders(batch, "blunders" in result ? result.blunders : []);
  return { bytes, summary: { ...summariseResult(result), blunders } };
}

/** The options for reading tables describe the stations. Only those that say where a place is hold for the points too. */
async function predictAt(
  batch: Batch,
  path: string,
  { method, crs, heightUnit, heightDatum, geoid }: PredictOptions,
  encoding: Encoding,
) {
  const options = { crs, heightUnit, heightDatum, geoid };
  batch.heed(await batch.call("points.import", { path: await pathToRead(batch, path), options }));
  if (!(await batch.call("nogap.result", {}))) throw await wrongBlockSize(batch);
  const { bytes, rows } = batch.heed(await batch.call("exports.encode", { what: { kind: "pointValues" }, encoding }));
  const { blunders } = await batch.call("points.result", {});
  return { bytes, summary: { method, points: rows, blunders: await summariseBlunders(batch, blunders) } };
}

async function suggestBlockSize({ call, warnings }: Batch): Promise<void> {
  const size = await call("stations.supportedBlockSize", {});
  if (size === "1d") return;
  warnings.add(
    `The blocks are of 1°, and the stations are dense enough for ${describeBlockSize(size)} (--block ${size}).`,
  );
}

async function applyOffsets(batch: Batch): Promise<void> {
  const sources = await sourcesOf(batch);
  for (const offset of await batch.call("sources.applyOffsets", {})) {
    batch.warnings.add(`${describeOffset(offset, sources)} The offset has been applied.`);
  }
}

async function wrongBlockSize(batch: Batch): Promise<InputError> {
  const sources = await sourcesOf(batch);
  const sizes = new Set(sources.flatMap(({ options }) => options.blockSize ?? []));
  const flags = [...sizes].map((size) => `--block ${size}`).join(" or ");
  return new InputError(`The means are not for blocks of this size. Give their size with ${flags || "--block"}.`);
}

/** Stores the choice, so that the saved project gives the same report. */
async function keepSections({ call }: Batch, sections: string[]): Promise<void> {
  const omitted = (await call("report.sections", { sections })).filter(({ isChosen }) => !isChosen);
  await call("settings.update", { omittedSections: omitted.map(({ name }) => name) });
}

/** The satellite model, if there is one, and then the covariates. */
async function importFields(batch: Batch, options: PredictOptions): Promise<Field[]> {
  const fields: Field[] = [];
  if (options.reference) {
    const { id } = batch.heed(await batch.call("models.import", { path: options.reference }));
    fields.push({ id, name: "the satellite model" });
  }
  for (const [name, path] of options.covariate ?? []) {
    fields.push({ id: await importField(batch, [name, path], options), name });
  }
  return fields;
}

async function setPredictor(batch: Batch, fields: Field[], { method, curvature, form, robust }: PredictOptions) {
  const regional = curvature ? ({ kind: "curvature" } as const) : await applyFields(batch, method, fields);
  if (form || robust || regional)
    await batch.call("nogap.updatePredictor", { id: WHOLE_REGION, form, robust, regional });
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
