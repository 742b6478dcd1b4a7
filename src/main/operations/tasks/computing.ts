import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Conventions } from "../../../shared/domain/conventions.ts";
import type { Outline, Position, Region } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { KnownMeans, ReducedStations, Stations } from "../../../shared/domain/observations.ts";
import type { ElevationForm, Province, Settings } from "../../../shared/domain/records.ts";
import { type BlockTableInput, tabulateBlocks } from "../../science/means/block-table.ts";
import {
  type AveragingMethod,
  bestObservations,
  observeKnownMeans,
  observeStations,
} from "../../science/means/measured-means.ts";
import { supportedBlockSize } from "../../science/means/supported-size.ts";
import { chooseThreshold, classifyBlocks, controlOf } from "../../science/nogap/control.ts";
import { type NogapInput, runNogap } from "../../science/nogap/nogap.ts";
import { testSameLine } from "../../science/nogap/same-line.ts";
import { mergeOutlines, splitOutline } from "../../science/provinces/editing.ts";
import { reduceStations } from "../../science/reduction/anomalies.ts";
import { HeightCheck } from "../../science/relief/height-check.ts";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

export function reduce(
  input: { stations: Stations; conventions: Conventions; grid: Grid | null },
  context: TaskContext,
) {
  const { stations, warnings } = reduceStations(input.stations, input.conventions, context.terrainOf(input.grid));
  return { stations, warnings: [...warnings, ...new HeightCheck().add(stations).warnings()] };
}

interface TabulateInput {
  settings: Settings;
  stations: ReducedStations;
  stationErrors: Float64Array;
  means: KnownMeans[];
  checks: KnownMeans[];
  grid: Grid | null;
  fields: Record<string, Grid>;
  averaging: AveragingMethod;
  measuredOnly: boolean;
  terms?: BlockTableInput["terms"];
}

export function tabulate(input: TabulateInput, context: TaskContext) {
  const { blockSize: size, region, conventions, elevationError } = input.settings;
  const fromStations = observeStations(input.stations, input.stationErrors, size, input.averaging);
  const tableInput = {
    size,
    region,
    observations: bestObservations([fromStations, ...input.means.map(observeKnownMeans)]),
    checks: bestObservations(input.checks.map(observeKnownMeans)),
    measuredOnly: input.measuredOnly,
    terrain: context.terrainOf(input.grid),
    fields: input.fields,
    density: conventions.density,
    elevationError,
    useStationHeights: input.settings.useStationHeights,
    terms: input.terms,
  };
  return tabulateBlocks(tableInput, context.progress);
}

export function supportedSize({ stations }: { stations: ReducedStations }) {
  return supportedBlockSize(stations);
}

export function nogap({ table, decisions }: { table: BlockTable; decisions: NogapInput }) {
  return runNogap(table, decisions);
}

interface SameLineInput {
  table: BlockTable;
  decisions: NogapInput;
  provinces: [Province, Province];
  form: ElevationForm;
}

export function sameLine({ table, decisions, provinces, form }: SameLineInput) {
  const threshold = chooseThreshold(table.blocks, decisions.settings.coverageThreshold);
  const control = controlOf(classifyBlocks(table.blocks, decisions, threshold));
  const [first, second] = provinces.map(({ id, name }) => ({
    name,
    control: control.filter((block) => block.provinceId === id),
  }));
  return testSameLine(first, second, form);
}

export function relief(
  input: { grid: Grid | null; region: Region; width: number; height: number },
  context: TaskContext,
) {
  return sampleRelief(context.terrainOf(input.grid), input.region, input.width, input.height);
}

export function split({ outline, line }: { outline: Outline; line: Position[] }) {
  return splitOutline(outline, line);
}

export function merge({ outlines }: { outlines: Outline[] }) {
  return mergeOutlines(outlines);
}
