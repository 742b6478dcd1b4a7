import { type Command, Option } from "commander";
import type { Request } from "../../../shared/api.ts";
import { OFFERS } from "../../../shared/domain/export-formats.ts";
import { LEVELLINGS, type Processing, processingSchema, type Survey } from "../../../shared/domain/survey.ts";
import type { SurveyResult } from "../../../shared/domain/survey-results.ts";
import { filesAt } from "../../operations/track-files.ts";
import type { Installation } from "../installation.ts";
import { type Batch, checkOutputs, deliver, runBatch } from "./batch.ts";
import { addTableOptions, type TableFlags, tableOptionsOf, withAnomalyAsValue } from "./options.ts";
import { addOutputOptions, encodingOf, type OutputOptions } from "./output.ts";
import { parseNumber } from "./parsers.ts";
import { pathsToRead } from "./pipes.ts";

interface CrossoverOptions extends TableFlags, OutputOptions, Partial<Pick<Processing, "reading" | "eotvos">> {
  maxGapKm?: number;
  maxGapMinutes?: number;
  leastSpeed?: number;
  splitTurns?: number;
  smoothing?: number;
  despike?: boolean;
  spikeLimit?: number;
  level?: Processing["levelling"];
  knotMinutes?: number;
  kind?: Survey["quantity"];
  base?: string;
  readings?: boolean;
}

function processingOf(options: CrossoverOptions): Request<"lines.update">["processing"] {
  const { maxGapKm, maxGapMinutes, reading, eotvos, spikeLimit, knotMinutes } = options;
  return {
    ...{ maxGapKm, maxGapMinutes, reading, eotvos, spikeLimit, knotMinutes },
    leastKnots: options.leastSpeed,
    turnDegrees: options.splitTurns,
    smoothingSeconds: options.smoothing,
    despike: options.despike ?? spikeLimit !== undefined,
    levelling: options.level,
  };
}

function summarise({ misclosures: { raw, fitted, heldOut }, ...result }: SurveyResult) {
  return {
    crossings: raw?.count ?? 0,
    rms: raw?.rms ?? null,
    rmsAfter: (fitted ?? raw)?.rms ?? null,
    rmsHeldOut: heldOut?.rms ?? null,
    meanAbsolute: raw?.meanAbsolute ?? null,
    robust: raw?.robust ?? null,
    betweenLines: result.crossings.first.length - result.withinLines,
    withinLines: result.withinLines,
    precision: result.precision.value,
    precisionFrom: result.precision.from,
    contourInterval: result.leastInterval,
    unit: result.unit,
    maxGapKm: result.maxGapKm,
    eotvosMisfit: result.eotvosCheck?.rms ?? null,
    counts: result.counts,
    lines: result.lines.map(({ name, crossings, correction, group }) => ({ name, crossings, correction, group })),
  };
}

async function run(given: string[], batch: Batch, options: CrossoverOptions): Promise<void> {
  const { call, heed } = batch;
  const kind = options.readings ? "readings" : "crossings";
  const encoding = encodingOf(batch, options, OFFERS[kind]);
  const paths = await pathsToRead(batch, given);
  checkOutputs([...paths.flatMap(filesAt), options.base, options.geoid], [options.out]);
  await call("project.create", { path: null });
  const form = tableOptionsOf(withAnomalyAsValue(options));
  const { id } = heed(await call("surveys.import", { paths, options: form, quantity: options.kind }));
  if (options.base) heed(await call("surveys.importBase", { id, path: options.base, options: {} }));
  await call("lines.update", { id, processing: processingOf(options) });
  const { bytes } = heed(await call("exports.encode", { what: { kind, id }, encoding }));
  deliver(bytes, summarise(await call("lines.result", { id })), batch, options);
}

export function addCrossoversCommand(program: Command, installation: Installation): void {
  const { reading, eotvos } = processingSchema.shape;
  const command = program
    .command("crossovers")
    .description("find where survey lines cross, and what that says of their precision")
    .argument("<tracks...>", "MGD77, MGD77T, Geosoft XYZ or tables, or a folder of them")
    .option(
      "--max-gap-km <km>",
      "split lines at longer gaps (default: ten usual steps of the survey, or of a sparser line)",
      parseNumber,
    )
    .option("--max-gap-minutes <minutes>", "and at longer pauses (default: 60)", parseNumber)
    .option("--least-speed <knots>", "slower is time on station, which is left out (default: 2)", parseNumber)
    .option("--split-turns <degrees>", "start a new line at each sharper turn", parseNumber)
    .addOption(new Option("--kind <name>", "what was measured (default: by the file)").choices(["gravity", "magnetic"]))
    .addOption(new Option("--reading <name>", "use the anomaly, or observed gravity").choices(reading.options))
    .addOption(
      new Option("--eotvos <how>", "the readings hold it, lack it, or hold one to replace").choices(eotvos.options),
    )
    .option("--smoothing <seconds>", "width of the Eötvös correction's smoothing (default: six fixes)", parseNumber)
    .option("--despike", "take out spikes")
    .option("--spike-limit <size>", "take out spikes larger than this", parseNumber)
    .option("--base <table>", "a magnetic base record, of time and value")
    .addOption(new Option("--level <how>", "(default: none)").choices(LEVELLINGS))
    .option("--knot-minutes <minutes>", "between the knots of the diurnal curve (default: 30)", parseNumber)
    .option("--readings", "write the processed readings instead of the crossings");
  addTableOptions(addOutputOptions(command, OFFERS.crossings)).action((paths: string[], options: CrossoverOptions) =>
    runBatch(installation, (batch) => run(paths, batch, options)),
  );
}
