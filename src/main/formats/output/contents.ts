import type { BlockData, BlockTable, Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, blockDegrees, gridOfBlocks } from "../../../shared/domain/blocks.ts";
import { MEAN_QUANTITIES } from "../../../shared/domain/export-formats.ts";
import type { ErrorCovariance } from "../../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { PointValue } from "../../../shared/domain/points.ts";
import type { Province } from "../../../shared/domain/records.ts";
import { listTerms, type StationTerms } from "../../../shared/domain/reductions.ts";
import type { BlockResult, Results } from "../../../shared/domain/results.ts";
import type { NamedGrid, OutputGrids } from "./grids.ts";
import {
  type Column,
  type Columns,
  coordinateColumn,
  numberColumn,
  type OutputTable,
  type Places,
  textColumn,
} from "./table.ts";
import type { Output } from "./write.ts";

// What each export holds. Programs rely on these columns and their order. Add new ones at the end only.

const milligals = <Row>(numberOf: (row: Row) => number | undefined) => numberColumn(2, numberOf);
const metres = <Row>(numberOf: (row: Row) => number) => numberColumn(1, numberOf);

type Mean = Pick<
  BlockData,
  "longitude" | "latitude" | "elevation" | "elevationError" | "stations" | "coverage" | "land" | "terrainTerm"
> & { method: string; bouguer: Estimate; freeAir: Estimate };

const MEAN_COLUMNS: Columns<Mean> = {
  longitude: coordinateColumn((block) => block.longitude),
  latitude: coordinateColumn((block) => block.latitude),
  elevation_m: metres((block) => block.elevation),
  bouguer_mgal: milligals((block) => block.bouguer.value),
  bouguer_error_mgal: milligals((block) => block.bouguer.error),
  free_air_mgal: milligals((block) => block.freeAir.value),
  free_air_error_mgal: milligals((block) => block.freeAir.error),
  method: textColumn((block) => block.method),
  stations: numberColumn(0, (block) => block.stations),
  coverage: numberColumn(3, (block) => block.coverage),
  land_fraction: numberColumn(3, (block) => block.land),
};

const MEAN_GRIDS: Record<
  keyof typeof MEAN_QUANTITIES,
  Pick<NamedGrid, "unit" | "decimals"> & { column: Column<Mean> }
> = {
  "free-air": { unit: "mGal", decimals: 2, column: MEAN_COLUMNS.free_air_mgal },
  "free-air-error": { unit: "mGal", decimals: 2, column: MEAN_COLUMNS.free_air_error_mgal },
  bouguer: { unit: "mGal", decimals: 2, column: MEAN_COLUMNS.bouguer_mgal },
  "bouguer-error": { unit: "mGal", decimals: 2, column: MEAN_COLUMNS.bouguer_error_mgal },
  elevation: { unit: "m", decimals: 1, column: MEAN_COLUMNS.elevation_m },
};

type Lattice = Pick<BlockTable, "region" | "size">;

/** They cover the whole region, with a node at each block's centre, and hold the table's rounded values. */
function meanGrids(means: Mean[], { region, size }: Lattice): OutputGrids {
  const geometry = gridOfBlocks(region, size);
  const { west, south, latitudeStep: side, columns, rows } = geometry;
  const indexOf = ({ longitude, latitude }: Mean) =>
    Math.round((latitude - south) / side) * columns + Math.round((longitude - west) / side);
  const titles: Record<string, string> = MEAN_QUANTITIES;
  const grids = Object.entries(MEAN_GRIDS).map(([name, { column, ...form }]) => {
    const values = new Float32Array(columns * rows).fill(Number.NaN);
    for (const mean of means) values[indexOf(mean)] = Number.parseFloat(column.textOf(mean));
    return { name, title: titles[name], ...form, values };
  });
  return { title: `Mean gravity anomalies of ${BLOCK_MINUTES[size]}-minute blocks`, geometry, grids };
}

function onBlocks<Row extends Mean>(table: OutputTable<Row>, lattice: Lattice): Output<Row> {
  const places: Places<Row> = {
    positionOf: (block) => [block.longitude, block.latitude],
    blockSide: blockDegrees(lattice.size),
  };
  const hasTerrainTerm = table.rows.some((block) => block.terrainTerm !== undefined);
  const columns = hasTerrainTerm
    ? { ...table.columns, terrain_term_mgal: milligals((block: Row) => block.terrainTerm) }
    : table.columns;
  const withError = { ...columns, elevation_error_m: metres((block: Row) => block.elevationError) };
  return { table: { ...table, columns: withError, places }, grids: () => meanGrids(table.rows, lattice) };
}

export function meansOutput(table: BlockTable): Output<Mean> {
  const rows = table.blocks.flatMap((block): Mean | [] => {
    const { measured, longitude, latitude, elevation, elevationError, stations, coverage, land, terrainTerm } = block;
    if (!measured || !block.inRegion) return [];
    const { method, bouguer, freeAir } = measured;
    return {
      longitude,
      latitude,
      elevation,
      elevationError,
      stations,
      coverage,
      land,
      terrainTerm,
      method,
      bouguer,
      freeAir,
    };
  });
  return onBlocks({ name: "means", columns: MEAN_COLUMNS, rows }, table);
}

export function blocksOutput(result: Results, provinces: Province[]): Output<BlockResult> {
  const names = new Map(provinces.map(({ id, name }) => [id, name]));
  const columns: Columns<BlockResult> = {
    ...MEAN_COLUMNS,
    role: textColumn((block) => block.role),
    flags: textColumn((block) => block.flags.join(" ")),
    odm_m: metres((block) => block.odm),
    me1_m: metres((block) => block.me1),
    me2_m: metres((block) => block.me2),
    predictor_form: textColumn(({ prediction }) => prediction.form),
    basic_predictor_mgal: milligals(({ prediction }) => prediction.terms.basic.value),
    regional_correction_mgal: milligals(({ prediction }) => prediction.terms.regional.value),
    geologic_correction_mgal: milligals(({ prediction }) => prediction.terms.geologic.value),
    elevation_correction_mgal: milligals(({ prediction }) => prediction.terms.elevation.value),
    distant_correction_mgal: milligals(({ prediction }) => prediction.terms.distant?.value ?? 0),
    conversion_mgal: milligals(({ prediction }) => prediction.terms.conversion?.value ?? 0),
    predicted_mgal: milligals(({ prediction }) => prediction.bouguer.value),
    predicted_error_mgal: milligals(({ prediction }) => prediction.bouguer.error),
    printed_error_mgal: milligals(({ prediction }) => prediction.printedErrors?.bouguer),
    measured_weight: numberColumn(3, (block) => block.measuredWeight),
    province: textColumn((block) => names.get(block.provinceId ?? "") ?? ""),
  };
  return onBlocks({ name: "blocks", columns, rows: result.blocks.filter((block) => block.inRegion) }, result);
}

export function stationsOutput(stations: ReducedStations, terms: StationTerms = {}): Output<number> {
  const columns: Columns<number> = {
    longitude: coordinateColumn((index) => stations.longitude[index]),
    latitude: coordinateColumn((index) => stations.latitude[index]),
    height_m: numberColumn(2, (index) => stations.height[index]),
    free_air_mgal: numberColumn(3, (index) => stations.freeAir[index]),
    bouguer_mgal: numberColumn(3, (index) => stations.bouguer[index]),
    unreduced_mgal: numberColumn(3, (index) => stations.unreduced[index]),
  };
  for (const { column, values } of listTerms(terms)) columns[column] = numberColumn(3, (index) => values[index]);
  const places: Places<number> = { positionOf: (index) => [stations.longitude[index], stations.latitude[index]] };
  return { table: { name: "stations", columns, rows: [...stations.height.keys()], places } };
}

export function pointValuesOutput(rows: PointValue[]): Output<PointValue> {
  const columns: Columns<PointValue> = {
    longitude: coordinateColumn((point) => point.longitude),
    latitude: coordinateColumn((point) => point.latitude),
    height_m: numberColumn(2, (point) => point.height),
    bouguer_mgal: numberColumn(3, (point) => point.bouguer.value),
    bouguer_error_mgal: numberColumn(3, (point) => point.bouguer.error),
    free_air_mgal: numberColumn(3, (point) => point.freeAir.value),
    free_air_error_mgal: numberColumn(3, (point) => point.freeAir.error),
  };
  return {
    table: { name: "points", columns, rows, places: { positionOf: (point) => [point.longitude, point.latitude] } },
  };
}

export function attractionOutput(distances: number[], attraction: Float64Array): Output<number> {
  const columns: Columns<number> = {
    distance_m: coordinateColumn((index) => distances[index], 6),
    gravity_mgal: numberColumn(4, (index) => attraction[index]),
  };
  return { table: { name: "profile", columns, rows: [...distances.keys()] } };
}

export function covarianceOutput({ rows }: ErrorCovariance) {
  const columns: Columns<(typeof rows)[number]> = {
    distance_km: numberColumn(1, (row) => row.distance),
    error_covariance_mgal2: numberColumn(2, (row) => row.error),
    anomaly_covariance_mgal2: numberColumn(2, (row) => row.anomaly),
    cross_covariance_mgal_m: numberColumn(1, (row) => row.cross),
    elevation_covariance_m2: numberColumn(0, (row) => row.elevation),
    pairs: numberColumn(0, (row) => row.pairs),
  };
  return { table: { name: "covariance", columns, rows } };
}
