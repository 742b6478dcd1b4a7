import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type AltitudeOptions,
  CONTINUATION_METHODS,
  type ContinuationMethod,
} from "../../../shared/domain/altitude.ts";
import { OFFERS } from "../../../shared/domain/export-formats.ts";
import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import { flightScore } from "../../../shared/present/altitude-points.ts";
import type { Installation } from "../installation.ts";
import { type Batch, checkOutputs, deliver, runBatch } from "./batch.ts";
import { type GroundFlags, loadGround } from "./continued-grid.ts";
import { addGridOptions, checkGridNames, ELEVATION_NAME, gridChoicesOf } from "./grid-options.ts";
import { addTableOptions, tableOptionsOf, withAnomalyAsValue } from "./options.ts";
import { addOutputOptions, encodingOf, type OutputOptions } from "./output.ts";
import { collect, parseNumber } from "./parsers.ts";
import { pathToRead } from "./pipes.ts";

interface ContinueOptions extends GroundFlags, OutputOptions {
  height: number;
  method?: ContinuationMethod;
  errorCorrelation?: number;
  hirvonen?: AltitudeOptions["covariance"];
  filling?: AltitudeOptions["filling"];
  at?: Position[];
  line?: Position[];
  measured?: string[];
  budget?: boolean;
  stationSpacing?: number;
  surveyRadius?: number;
  accuracy?: number;
}

function parsePairs(text: string, form: string, least = 1, most = 1): Position[] {
  const numbers = text.split("/").map(parseNumber);
  const count = numbers.length / 2;
  if (!Number.isInteger(count) || count < least || count > most) throw new InvalidArgumentError(`Give it as ${form}.`);
  return Array.from({ length: count }, (_, pair) => [numbers[2 * pair], numbers[2 * pair + 1]]);
}

function parsePlaces(text: string, form: string, least = 1, most = 1): Position[] {
  const places = parsePairs(text, form, least, most);
  if (places.every(([longitude, latitude]) => Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90)) return places;
  throw new InvalidArgumentError(`Give it as ${form}, in degrees, with each latitude within ±90.`);
}

function parseHirvonen(text: string): AltitudeOptions["covariance"] {
  const [[variance, range]] = parsePairs(text, "VARIANCE/RANGE, in mGal² and km");
  return { variance, range };
}

async function prepare(path: string, batch: Batch, options: ContinueOptions): Promise<void> {
  const { call, heed } = batch;
  const { height, method, level, errorCorrelation, filling, stationSpacing, surveyRadius, elevation } = options;
  const isProject = /\.isogal$/i.test(path);
  if (isProject && options.errors) throw new InputError("--errors is for a grid. A project's blocks have their own.");
  if (isProject) await call("project.open", { path, asCopy: true });
  else await call("altitude.update", await loadGround(path, batch, withAnomalyAsValue(options)));
  if (elevation) {
    const choices = gridChoicesOf(options, ELEVATION_NAME);
    heed(await call("grids.import", { path: elevation, quantity: "elevation", ...choices }));
  }
  const inFlight = { ...tableOptionsOf(options), inFlight: true };
  for (const flight of options.measured ?? []) {
    heed(await call("sources.import", { path: flight, kind: "stations", use: "flight", options: inFlight }));
  }
  const places = { points: options.at ?? [], flightLine: options.line ?? [] };
  const choices = { height, method, level, errorCorrelation, filling, stationSpacing, surveyRadius };
  await call("altitude.update", { ...choices, ...places, covariance: options.hirvonen, wantedError: options.accuracy });
}

function exportKindOf({ at, line, measured, budget }: ContinueOptions): "altitude" | "points" | "budget" {
  const asksForPoints = Boolean(at ?? line ?? measured);
  if (budget && asksForPoints) throw new InputError("Ask for --budget or for points, one at a time.");
  if (budget) return "budget";
  return asksForPoints ? "points" : "altitude";
}

async function run(path: string, batch: Batch, options: ContinueOptions): Promise<void> {
  const { call, heed } = batch;
  const kind = exportKindOf(options);
  if (options.accuracy !== undefined && !options.json) {
    throw new InputError("--accuracy answers in the summary. Add --json.");
  }
  const encoding = encodingOf(batch, options, OFFERS[kind]);
  checkOutputs([path, options.errors, options.elevation, options.geoid, ...(options.measured ?? [])], [options.out]);
  checkGridNames({ ...options, covariate: options.errors ? [["errors", options.errors]] : [] });
  await prepare(await pathToRead(batch, path), batch, options);
  const { bytes, rows } = heed(await call("exports.encode", { what: { kind }, encoding }));
  const flights = options.measured && (await call("altitude.points", {})).flights;
  const summary = {
    [options.budget ? "heights" : "points"]: rows,
    height: options.height,
    flights: flights?.map(({ name, points }) => ({ name, ...flightScore(points) })),
    plan: options.accuracy === undefined ? undefined : await call("altitude.plan", {}),
  };
  deliver(bytes, summary, batch, options);
}

export function addContinueCommand(program: Command, installation: Installation): void {
  const command = program
    .command("continue")
    .description("continue anomalies upwards, with their errors")
    .argument("<grid>", "a grid in mGal, the table that predict writes, or an .isogal project")
    .requiredOption("--height <metres>", "above sea level", parseNumber)
    .addOption(
      new Option("--method <name>", "(default: blocks for block means, else fft)").choices(CONTINUATION_METHODS),
    )
    .option("--level <metres>", "the height at which the grid lies (default: sea level)", parseNumber)
    .option("--elevation <grid>", "the grid lies on this ground")
    .option("--block-means", "the values are means over their cells, not values at nodes")
    .option("--errors <grid>", "the grid's standard errors")
    .option("--error-correlation <km>", "where the correlation of the errors falls to a half", parseNumber)
    .option("--hirvonen <variance/range>", "a covariance in mGal² and km, instead of the fitted one", parseHirvonen)
    .addOption(new Option("--filling <source>", "for a project's empty blocks").choices(["prediction", "neighbours"]))
    .option("--at <lon/lat>", "only this point; repeatable", (text, earlier: Position[] = []) => [
      ...earlier,
      ...parsePlaces(text, "LON/LAT"),
    ])
    .option("--line <lon/lat/lon/lat…>", "only along this line", (text) =>
      parsePlaces(text, "LON/LAT/LON/LAT", 2, Infinity),
    )
    .option("--measured <table>", "compare with airborne values, each at its own height; repeatable", collect)
    .option("--budget", "write the error budget against height instead")
    .option("--station-spacing <km>", "for the budget", parseNumber)
    .option("--survey-radius <km>", "for the budget", parseNumber)
    .option("--accuracy <mGal>", "with --json, the block size and survey radius that this needs", parseNumber);
  addGridOptions(addTableOptions(addOutputOptions(command, OFFERS.altitude))).action(
    (path: string, options: ContinueOptions) => runBatch(installation, (batch) => run(path, batch, options)),
  );
}
