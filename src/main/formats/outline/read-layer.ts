import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { readGeoJson } from "./geojson.ts";
import { isShapefile, readShapefile, type Sidecars } from "./shapefile.ts";
import type { ShapeReader, SourceLayer } from "./source-layer.ts";
import { isZip, readZippedShapefile } from "./zipped-shapefile.ts";

/** Reads GeoJSON, a shapefile or a zipped shapefile, whichever the contents show it to be. */
export async function readLayer<Shape>(
  file: InputFile,
  sidecars: Sidecars,
  reader: ShapeReader<Shape>,
): Promise<SourceLayer<Shape>> {
  if (file.bytes.length === 0) throw new InputError("the file is empty.", { file: file.name });
  if (/\.(dbf|shx|prj|cpg)$/i.test(file.name)) {
    throw new InputError("this is only a part of a shapefile. Choose the .shp beside it.", { file: file.name });
  }
  if (isShapefile(file.bytes)) return readShapefile(file, sidecars, reader);
  return isZip(file.bytes) ? readZippedShapefile(file, reader) : readGeoJson(file, reader);
}
