import { mean, sum } from "d3-array";
import type { Grid } from "../../shared/domain/grid.ts";
import type { GravityModel } from "../../shared/domain/harmonics.ts";
import type { KnownMeans, Stations } from "../../shared/domain/observations.ts";
import type { GridRecord, ModelRecord, ProjectContents, Source } from "../../shared/domain/records.ts";
import type { Project } from "../project/project.ts";
import { sharedColumn } from "../science/columns.ts";

export function loadGrid(project: Project, { geometry, arrays }: GridRecord): Grid {
  return { ...geometry, values: project.array(arrays.values, Float32Array, geometry.columns * geometry.rows) };
}

export function loadElevationGrid(project: Project, { grids, settings }: ProjectContents): Grid | null {
  const record = grids.find((grid) => grid.id === settings.elevationGridId);
  return record ? loadGrid(project, record) : null;
}

function adjusted(values: Float64Array, { adjustment }: Source): Float64Array {
  if (!adjustment) return values;
  const centre = mean(values) ?? 0;
  return values.map((value) => centre + adjustment.scale * (value - centre) + adjustment.shift);
}

function errorsOf(errors: Float64Array, { adjustment }: Source): Float64Array {
  return errors.map((error) => error || (adjustment?.error ?? Number.NaN));
}

/** The sources of stations in use, in the order of import, each with its rejected rows in order. */
function stationSources({ sources, rejections }: Pick<ProjectContents, "sources" | "rejections">) {
  const bySource = Map.groupBy(rejections, ({ id }) => id.split("/")[0]);
  return sources
    .filter(({ kind, use }) => kind === "stations" && use === "data")
    .map((source) => {
      const rows = new Set(bySource.get(source.id)?.map(({ id }) => Number(id.split("/")[1])));
      const rejected = [...rows].filter((row) => Number.isInteger(row) && row >= 0 && row < source.count);
      return { source, rejected: rejected.sort((a, b) => a - b) };
    });
}

/** Returns a function that names a station in use by its source and row, from its place among them all. */
export function createStationNamer(contents: Pick<ProjectContents, "sources" | "rejections">) {
  const parts = stationSources(contents);
  return (place: number): string => {
    let row = place;
    for (const { source, rejected } of parts) {
      const kept = source.count - rejected.length;
      if (row < kept) return `${source.id}/${rejected.reduce((at, each) => (each <= at ? at + 1 : at), row)}`;
      row -= kept;
    }
    throw new Error(`There is no station ${place}.`);
  };
}

/** Closes up a column over some of its rows. */
function dropRows(column: Float64Array | Uint8Array, rows: number[]): void {
  for (const [count, row] of rows.entries()) column.copyWithin(row - count, row + 1, rows[count + 1]);
}

/** The stations in use, adjusted as their sources say, end to end. */
export function loadStations(project: Project, contents: Pick<ProjectContents, "sources" | "rejections">): Stations {
  const parts = stationSources(contents);
  const total = sum(parts, ({ source }) => source.count);
  const kept = total - sum(parts, ({ rejected }) => rejected.length);
  function fill<Values extends Float64Array | Uint8Array>(
    name: keyof Stations,
    column: Values,
    adjust?: typeof adjusted,
  ): Values {
    let place = 0;
    for (const { source, rejected } of parts) {
      const part = column.subarray(place, place + source.count);
      project.readArray(source.arrays[name], part);
      if (adjust && source.adjustment && part instanceof Float64Array) part.set(adjust(part, source));
      dropRows(part, rejected);
      place += source.count - rejected.length;
    }
    return column.subarray(0, kept) as Values;
  }
  const untouched = parts.length === 1 && kept === total && !parts[0].source.adjustment ? parts[0].source : undefined;
  const column = (name: keyof Stations, adjust?: typeof adjusted) =>
    project.peekColumn(untouched?.arrays[name]) ?? fill(name, sharedColumn(total), adjust);
  return {
    longitude: column("longitude"),
    latitude: column("latitude"),
    height: column("height"),
    value: column("value", adjusted),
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
