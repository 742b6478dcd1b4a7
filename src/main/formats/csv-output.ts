import Papa from "papaparse";
import type { BlockData, BlockTable, Estimate } from "../../shared/domain/block-table.ts";
import type { ErrorCovariance } from "../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import type { Province } from "../../shared/domain/records.ts";
import type { BlockResult, Results } from "../../shared/domain/results.ts";

// Programs rely on these columns and their order. Add new ones at the end only.

type Columns<Row> = Record<string, (row: Row) => string>;

/** Text that a spreadsheet would run as a formula. It is written with an apostrophe in front; negative numbers are not. */
const FORMULA = /^[=+@\t\r]|^-(?![\d.]+$)/;

function writeCsv<Row>(columns: Columns<Row>, rows: Row[]): string {
  const cellsOf = Object.values(columns);
  const table = [Object.keys(columns), ...rows.map((row) => cellsOf.map((cellOf) => cellOf(row)))];
  return `${Papa.unparse(table, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

/** Empty where there is no value, and never "-0.00". */
function fixed(value: number | undefined, decimals: number): string {
  if (value === undefined || Number.isNaN(value)) return "";
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? (0).toFixed(decimals) : text;
}

const milligals = (value: number | undefined) => fixed(value, 2);
const metres = (value: number) => fixed(value, 1);
/** Without trailing zeros, and never with an exponent. */
const degrees = (value: number) => fixed(value, 7).replace(/\.?0+$/, "");

type Mean = BlockData & { method: string; bouguer: Estimate; freeAir: Estimate };

const MEAN_COLUMNS: Columns<Mean> = {
  longitude: (block) => degrees(block.longitude),
  latitude: (block) => degrees(block.latitude),
  elevation_m: (block) => metres(block.elevation),
  bouguer_mgal: (block) => milligals(block.bouguer.value),
  bouguer_error_mgal: (block) => milligals(block.bouguer.error),
  free_air_mgal: (block) => milligals(block.freeAir.value),
  free_air_error_mgal: (block) => milligals(block.freeAir.error),
  method: (block) => block.method,
  stations: (block) => String(block.stations),
  coverage: (block) => fixed(block.coverage, 3),
  land_fraction: (block) => fixed(block.land, 3),
};

export function writeMeansCsv({ blocks }: BlockTable): string {
  const means = blocks.flatMap((block) => (block.measured && block.inRegion ? [{ ...block, ...block.measured }] : []));
  return writeCsv(MEAN_COLUMNS, means);
}

export function writeBlocksCsv({ blocks }: Results, provinces: Province[]): string {
  const names = new Map(provinces.map(({ id, name }) => [id, name]));
  const columns: Columns<BlockResult> = {
    ...MEAN_COLUMNS,
    role: (block) => block.role,
    flags: (block) => block.flags.join(" "),
    odm_m: (block) => metres(block.odm),
    me1_m: (block) => metres(block.me1),
    me2_m: (block) => metres(block.me2),
    predictor_form: ({ prediction }) => prediction.form,
    basic_predictor_mgal: ({ prediction }) => milligals(prediction.terms.basic.value),
    regional_correction_mgal: ({ prediction }) => milligals(prediction.terms.regional.value),
    geologic_correction_mgal: ({ prediction }) => milligals(prediction.terms.geologic.value),
    elevation_correction_mgal: ({ prediction }) => milligals(prediction.terms.elevation.value),
    distant_correction_mgal: ({ prediction }) => milligals(prediction.terms.distant?.value ?? 0),
    conversion_mgal: ({ prediction }) => milligals(prediction.terms.conversion?.value ?? 0),
    predicted_mgal: ({ prediction }) => milligals(prediction.bouguer.value),
    predicted_error_mgal: ({ prediction }) => milligals(prediction.bouguer.error),
    printed_error_mgal: ({ prediction }) => milligals(prediction.printedErrors?.bouguer),
    measured_weight: (block) => fixed(block.measuredWeight, 3),
    province: (block) => names.get(block.provinceId ?? "") ?? "",
  };
  return writeCsv(
    columns,
    blocks.filter((block) => block.inRegion),
  );
}

export function writeStationsCsv(stations: ReducedStations): string {
  const columns: Columns<number> = {
    longitude: (index) => degrees(stations.longitude[index]),
    latitude: (index) => degrees(stations.latitude[index]),
    height_m: (index) => fixed(stations.height[index], 2),
    free_air_mgal: (index) => fixed(stations.freeAir[index], 3),
    bouguer_mgal: (index) => fixed(stations.bouguer[index], 3),
    unreduced_mgal: (index) => fixed(stations.unreduced[index], 3),
  };
  return writeCsv(columns, [...stations.height.keys()]);
}

export function writeAttractionCsv(distances: number[], attraction: Float64Array): string {
  const columns: Columns<number> = {
    distance_m: (index) => String(Number(distances[index].toFixed(6))),
    gravity_mgal: (index) => fixed(attraction[index], 4),
  };
  return writeCsv(columns, [...distances.keys()]);
}

export function writeCovarianceCsv({ rows }: ErrorCovariance): string {
  const columns: Columns<(typeof rows)[number]> = {
    distance_km: (row) => fixed(row.distance, 1),
    error_covariance_mgal2: (row) => fixed(row.error, 2),
    anomaly_covariance_mgal2: (row) => fixed(row.anomaly, 2),
    cross_covariance_mgal_m: (row) => fixed(row.cross, 1),
    elevation_covariance_m2: (row) => fixed(row.elevation, 0),
    pairs: (row) => String(row.pairs),
  };
  return writeCsv(columns, rows);
}
