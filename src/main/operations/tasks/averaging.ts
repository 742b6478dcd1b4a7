import { statSync } from "node:fs";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { Stations } from "../../../shared/domain/observations.ts";
import type { Settings } from "../../../shared/domain/records.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { streamStations } from "../../formats/table/stations.ts";
import { tabulateBlocks } from "../../science/means/block-table.ts";
import { CellSums } from "../../science/means/cell-sums.ts";
import { type AveragingMethod, observeCells } from "../../science/means/measured-means.ts";
import { finestMinutes } from "../../science/means/modified-average.ts";
import { emptyAnomalies, StationReducer } from "../../science/reduction/anomalies.ts";
import { HeightCheck } from "../../science/relief/height-check.ts";
import type { Terrain } from "../../science/relief/terrain.ts";
import { explained, readInputFile } from "../files.ts";
import type { TaskContext } from "./context.ts";
import { loadTableFile } from "./reading.ts";

/** A smaller table is read in less time than a thread takes to start. */
const LEAST_BYTES_ASIDE = 20e6;

interface TableOrder {
  path: string;
  options: TableOptions;
}

interface AveragingInput {
  table: TableOrder;
  settings: Settings;
  grid: Grid | null;
  averaging: AveragingMethod;
}

async function readHere({ path, options }: TableOrder, take: (batch: Stations) => void, { progress }: TaskContext) {
  return streamStations(await loadTableFile(readInputFile(path), path, options), options, take, progress);
}

/** The other half of `readAside`. */
export function passOnStations(table: TableOrder, context: TaskContext): Promise<string[]> {
  return readHere(table, (batch) => context.passOn?.(batch), context);
}

/** Reduces batches of stations, checks their heights, and sums them in cells. */
function createSummer({ conventions, blockSize }: Settings, terrain: Terrain) {
  const reducer = new StationReducer(conventions, terrain);
  const heights = new HeightCheck();
  const cells = new CellSums(finestMinutes(blockSize));
  let anomalies = emptyAnomalies(0);
  function take(batch: Stations): void {
    const { longitude, latitude, height } = batch;
    if (anomalies.freeAir.length !== height.length) anomalies = emptyAnomalies(height.length);
    const reduced = { longitude, latitude, height, ...anomalies };
    reducer.reduce(batch, reduced);
    heights.add(reduced);
    cells.add(reduced, batch.error);
  }
  return { take, cells, warnings: () => [...reducer.warnings(), ...heights.warnings()] };
}

/** The block means of a table on the simple reduction, in one pass that keeps no station. */
export async function averageFile({ table, settings, grid, averaging }: AveragingInput, context: TaskContext) {
  const { blockSize: size, region, conventions, elevationError, useStationHeights } = settings;
  const take = (batch: Stations) => summer.take(batch);
  const isLarge = explained(table.path, () => statSync(table.path).size) > LEAST_BYTES_ASIDE;
  // Either way the reading begins first, and the first batch comes once this thread has the world grid.
  const reading = isLarge && context.readAside ? context.readAside(table, take) : readHere(table, take, context);
  const terrain = context.terrainOf(grid);
  const summer = createSummer(settings, terrain);
  const warnings = [...(await reading), ...summer.warnings()];

  const observed = { observations: observeCells(summer.cells, size, averaging), checks: new Map(), measuredOnly: true };
  const layout = { size, region, terrain, fields: {}, density: conventions.density, elevationError, useStationHeights };
  const means = tabulateBlocks({ ...observed, ...layout });
  return means && { ...means, warnings: [...warnings, ...means.warnings] };
}
