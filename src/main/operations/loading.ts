import { mean, sum } from "d3-array";
import type { Grid } from "../../shared/domain/grid.ts";
import type { GravityModel } from "../../shared/domain/harmonics.ts";
import { type KnownMeans, QUANTITY, type Stations } from "../../shared/domain/observations.ts";
import type { PointPlaces } from "../../shared/domain/points.ts";
import type { GridRecord, ModelRecord, ProjectContents, Source } from "../../shared/domain/records.ts";
import { stationSources } from "../../shared/domain/station-sources.ts";
import type { Project } from "../project/project.ts";
import { sharedColumn } from "../science/columns.ts";

export function loadGrid(project: Project, { geometry, arrays }: GridRecord): Grid {
  return { ...geometry, values: project.array(arrays.values, Float32Array, geometry.columns * geometry.rows) };
}

export function loadElevationGrid(project: Project, { grids, settings }: ProjectContents): Grid | null {
  const record = grids.find((grid) => grid.id === settings.elevationGridId);
  return record ? loadGrid(project, record) : null;
}

/** Each quantity is scaled about its own mean: observed gravity and anomalies in one table lie a million mGal apart. */
function adjusted(values: Float64Array, { adjustment }: Source, quantities?: Uint8Array): Float64Array {
  if (!adjustment) return values;
  const quantityAt = (row: number) => quantities?.[row] ?? 0;
  const centres = Object.values(QUANTITY).map(
    (code) => mean(values, (value, row) => (quantityAt(row) === code ? value : undefined)) ?? 0,
  );
  return values.map((value, row) => {
    const centre = centres[quantityAt(row)];
    return centre + adjustment.scale * (value - centre) + adjustment.shift;
  });
}

function errorsOf(errors: Float64Array, { adjustment }: Source): Float64Array {
  return errors.map((error) => error || (adjustment?.error ?? Number.NaN));
}

type Adjuster = (values: Float64Array, source: Source) => Float64Array;

/** Closes up a column over some of its rows. */
function dropRows(column: Float64Array | Uint8Array, rows: number[]): void {
  for (const [count, row] of rows.entries()) column.copyWithin(row - count, row + 1, rows[count + 1]);
}

/** The stations in use, adjusted as their sources say, end to end. */
export function loadStations(project: Project, contents: Pick<ProjectContents, "sources" | "rejections">): Stations {
  const parts = stationSources(contents);
  const total = sum(parts, (source) => source.count);
  const kept = total - sum(parts, ({ rejected }) => rejected.length);
  function fill<Values extends Float64Array | Uint8Array>(
    name: keyof Stations,
    column: Values,
    adjust?: Adjuster,
  ): Values {
    let place = 0;
    for (const source of parts) {
      const { rejected } = source;
      const part = column.subarray(place, place + source.count);
      project.readArray(source.arrays[name], part);
      if (adjust && source.adjustment && part instanceof Float64Array) part.set(adjust(part, source));
      dropRows(part, rejected);
      place += source.count - rejected.length;
    }
    return column.subarray(0, kept) as Values;
  }
  const untouched = parts.length === 1 && kept === total && !parts[0].adjustment ? parts[0] : undefined;
  const column = (name: keyof Stations, adjust?: Adjuster) =>
    project.peekColumn(untouched?.arrays[name]) ?? fill(name, sharedColumn(total), adjust);
  return {
    longitude: column("longitude"),
    latitude: column("latitude"),
    height: column("height"),
    value: column("value", (values, source) =>
      adjusted(values, source, project.array(source.arrays.quantity, Uint8Array, source.count)),
    ),
    quantity: fill("quantity", new Uint8Array(total)),
    error: column("error", errorsOf),
  };
}

export function loadModel(project: Project, { name, gm, radius, degree, arrays }: ModelRecord): GravityModel {
  const coefficients = (key: string) => project.array(arrays[key], Float64Array, ((degree + 1) * (degree + 2)) / 2);
  return { name, gm, radius, degree, cosine: coefficients("cosine"), sine: coefficients("sine") };
}

export function loadMeans(project: Project, source: Source): KnownMeans {
  const { arrays, count, options } = source;
  const column = (name: keyof KnownMeans) => project.array(arrays[name], Float64Array, count);
  return {
    blockSize: options.blockSize ?? "1d",
    longitude: column("longitude"),
    latitude: column("latitude"),
    height: column("height"),
    bouguer: adjusted(column("bouguer"), source),
    freeAir: adjusted(column("freeAir"), source),
    error: errorsOf(column("error"), source),
  };
}

export function loadPlaces(project: Project, { points: [list] }: ProjectContents): PointPlaces {
  const column = (name: keyof PointPlaces) =>
    list ? project.array(list.arrays[name], Float64Array, list.count) : new Float64Array();
  return { longitude: column("longitude"), latitude: column("latitude"), height: column("height") };
}
