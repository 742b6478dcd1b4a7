import { mean } from "d3-array";
import type { Grid } from "../../shared/domain/grid.ts";
import type { GravityModel } from "../../shared/domain/harmonics.ts";
import type { KnownMeans, Stations } from "../../shared/domain/observations.ts";
import type { GridRecord, ModelRecord, ProjectContents, Source } from "../../shared/domain/records.ts";
import type { ArrayType } from "../project/arrays.ts";
import type { Project } from "../project/project.ts";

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

/** For each source in use, in the order of import, the rows that have not been rejected. */
export function keptRows({ sources, rejections }: Pick<ProjectContents, "sources" | "rejections">) {
  const rejected = Map.groupBy(rejections, ({ id }) => id.split("/")[0]);
  return sources
    .filter(({ kind, use }) => kind === "stations" && use === "data")
    .map((source) => {
      const dropped = new Set(rejected.get(source.id)?.map(({ id }) => Number(id.split("/")[1])));
      return {
        source,
        rows: Uint32Array.from({ length: source.count }, (_, row) => row).filter((row) => !dropped.has(row)),
      };
    });
}

/** The stations in use, adjusted as their sources say, end to end. */
export function loadStations(project: Project, contents: Pick<ProjectContents, "sources" | "rejections">): Stations {
  const parts = keptRows(contents);
  const total = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  const joined = <Values extends Float64Array | Uint8Array>(
    name: keyof Stations,
    Type: ArrayType<Values>,
    change = (values: Values, _: Source) => values,
  ) => {
    const column = new Type(new ArrayBuffer(total * Type.BYTES_PER_ELEMENT));
    let place = 0;
    for (const { source, rows } of parts) {
      const values = change(project.array(source.arrays[name], Type, source.count), source);
      for (const row of rows) column[place++] = values[row];
    }
    return column;
  };
  return {
    longitude: joined("longitude", Float64Array),
    latitude: joined("latitude", Float64Array),
    height: joined("height", Float64Array),
    value: joined<Float64Array>("value", Float64Array, adjusted),
    quantity: joined("quantity", Uint8Array),
    error: joined<Float64Array>("error", Float64Array, errorsOf),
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
