import { extent } from "d3-array";
import { edgesOf, fromNorth, type NamedGrid, type OutputGrids } from "./grids.ts";
import { encodeClassic, type Variable } from "./netcdf-classic.ts";
import { WGS84 } from "./wgs84.ts";

const AXES = {
  lon: { standard_name: "longitude", long_name: "longitude", units: "degrees_east", axis: "X" },
  lat: { standard_name: "latitude", long_name: "latitude", units: "degrees_north", axis: "Y" },
};

/** The values are the cells' centres. GMT takes their outer edges from `actual_range`. */
function axisVariable(name: keyof typeof AXES, from: number, to: number, count: number): Variable {
  const values = Float64Array.from({ length: count }, (_, index) => from + ((index + 0.5) * (to - from)) / count);
  return {
    name,
    dimensions: [name],
    attributes: { ...AXES[name], actual_range: Float64Array.of(from, to).sort() },
    values,
  };
}

function gridVariable({ name, title, unit, values }: NamedGrid): Variable {
  const [least = Number.NaN, most = Number.NaN] = extent(values);
  const attributes = {
    long_name: title,
    units: unit,
    _FillValue: Float32Array.of(Number.NaN),
    actual_range: Float32Array.of(least, most),
    grid_mapping: "crs",
  };
  return { name: name.replaceAll("-", "_"), dimensions: ["lat", "lon"], attributes, values };
}

function systemVariable(geoTransform: number[]): Variable {
  const attributes = {
    grid_mapping_name: "latitude_longitude",
    semi_major_axis: Float64Array.of(WGS84.semiMajorAxis),
    inverse_flattening: Float64Array.of(WGS84.inverseFlattening),
    crs_wkt: WGS84.wellKnownText,
    // GDAL needs these to place a grid of one row or one column, and then takes the rows to run from the north.
    spatial_ref: WGS84.wellKnownText,
    GeoTransform: geoTransform.join(" "),
  };
  return { name: "crs", dimensions: [], attributes, values: Int32Array.of(0) };
}

/** By the CF conventions. */
export function write({ title, geometry, grids }: OutputGrids): Uint8Array {
  const { columns, rows, longitudeStep, latitudeStep } = geometry;
  const { west, east, south, north } = edgesOf(geometry);
  return encodeClassic({
    dimensions: { lon: columns, lat: rows },
    // `node_offset` tells GMT that each value stands for a cell: pixel registration.
    attributes: { Conventions: "CF-1.8", title, source: "Isogal", node_offset: Int32Array.of(1) },
    variables: [
      axisVariable("lon", west, east, columns),
      axisVariable("lat", north, south, rows),
      ...grids.map((grid) => gridVariable({ ...grid, values: fromNorth(geometry, grid.values) })),
      systemVariable([west, longitudeStep, 0, north, 0, -latitudeStep]),
    ],
  });
}
