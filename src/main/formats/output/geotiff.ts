import { writeArrayBuffer } from "geotiff";
import { edgesOf, fromNorth, type OutputGrids } from "./grids.ts";
import { WGS84 } from "./wgs84.ts";

/** GeoTIFF's codes. */
const [GEOGRAPHIC_MODEL, PIXEL_IS_AREA] = [2, 1];

/** One band of 32-bit floats. */
export function write({ geometry, grids: [grid] }: OutputGrids): Uint8Array {
  const { columns, rows, longitudeStep, latitudeStep } = geometry;
  const { west, north } = edgesOf(geometry);
  const tags = {
    width: columns,
    height: rows,
    ImageDescription: `${grid.title} (${grid.unit})`,
    ModelTiepoint: [0, 0, 0, west, north, 0],
    ModelPixelScale: [longitudeStep, latitudeStep, 0],
    GTModelTypeGeoKey: GEOGRAPHIC_MODEL,
    GTRasterTypeGeoKey: PIXEL_IS_AREA,
    GeographicTypeGeoKey: WGS84.epsg,
    GDAL_NODATA: "nan",
  };
  return new Uint8Array(writeArrayBuffer(fromNorth(geometry, grid.values), tags));
}
