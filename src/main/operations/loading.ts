import type { Grid } from "../../shared/domain/grid.ts";
import type { KnownMeans, Stations } from "../../shared/domain/observations.ts";
import type { GridRecord, ProjectContents, Source } from "../../shared/domain/records.ts";
import type { ArrayType } from "../project/arrays.ts";
import type { Project } from "../project/project.ts";

export function loadGrid(project: Project, { geometry, arrays }: GridRecord): Grid {
  return { ...geometry, values: project.array(arrays.values, Float32Array, geometry.columns * geometry.rows) };
}

export function loadElevationGrid(project: Project, { grids, settings }: ProjectContents): Grid | null {
  const record = grids.find((grid) => grid.id === settings.elevationGridId);
  return record ? loadGrid(project, record) : null;
}

/** The stations of every source in use, end to end in the order of import. */
export function loadStations(project: Project, contents: ProjectContents): Stations {
  const sources = contents.sources.filter(({ kind, use }) => kind === "stations" && use === "data");
  const total = sources.reduce((sum, source) => sum + source.count, 0);
  const joined = <Values extends Float64Array | Uint8Array>(name: keyof Stations, Type: ArrayType<Values>) => {
    const column = new Type(new ArrayBuffer(total * Type.BYTES_PER_ELEMENT));
    let offset = 0;
    for (const { arrays, count } of sources) {
      column.set(project.array(arrays[name], Type, count), offset);
      offset += count;
    }
    return column;
  };
  return {
    longitude: joined("longitude", Float64Array),
    latitude: joined("latitude", Float64Array),
    height: joined("height", Float64Array),
    value: joined("value", Float64Array),
    quantity: joined("quantity", Uint8Array),
    error: joined("error", Float64Array),
  };
}

export function loadMeans(project: Project, { arrays, count, options }: Source): KnownMeans {
  const column = (name: keyof KnownMeans) => project.array(arrays[name], Float64Array, count);
  return {
    blockSize: options.blockSize ?? "1d",
    longitude: column("longitude"),
    latitude: column("latitude"),
    height: column("height"),
    bouguer: column("bouguer"),
    freeAir: column("freeAir"),
    error: column("error"),
  };
}
