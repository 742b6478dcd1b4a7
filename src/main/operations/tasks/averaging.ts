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
import { readInputFile } from "../files.ts";
import type { TaskContext } from "./context.ts";
import { loadTableFile } from "./reading.ts";

interface AveragingInput {
  path: string;
  options: TableOptions;
  settings: Settings;
  grid: Grid | null;
  averaging: AveragingMethod;
}

/** The block means of a table on the simple reduction, in one pass that keeps no station. */
export async function averageFile({ path, options, settings, grid, averaging }: AveragingInput, context: TaskContext) {
  const { blockSize: size, region, conventions, elevationError } = settings;
  const file = await loadTableFile(readInputFile(path), path, options);
  const terrain = context.terrainOf(grid);
  const [reducer, heights, cells] = [
    new StationReducer(conventions, terrain),
    new HeightCheck(),
    new CellSums(finestMinutes(size)),
  ];
  let anomalies = emptyAnomalies(0);
  function take(batch: Stations): void {
    const { longitude, latitude, height } = batch;
    if (anomalies.freeAir.length !== height.length) anomalies = emptyAnomalies(height.length);
    const reduced = { longitude, latitude, height, ...anomalies };
    reducer.reduce(batch, reduced);
    heights.add(reduced);
    cells.add(reduced, batch.error);
  }
  const warnings = [
    ...streamStations(file, options, take, context.progress),
    ...reducer.warnings(),
    ...heights.warnings(),
  ];

  const observed = { observations: observeCells(cells, size, averaging), checks: new Map(), measuredOnly: true };
  const table = tabulateBlocks({
    ...observed,
    size,
    region,
    terrain,
    fields: {},
    density: conventions.density,
    elevationError,
  });
  return table && { ...table, warnings: [...warnings, ...table.warnings] };
}
