import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { readGeoJson } from "./geojson.ts";
import { isGmtLayer, readGmtLayer } from "./gmt-layer.ts";
import { startOfText } from "./json-text.ts";
import { isKml, readKml } from "./kml.ts";
import { isShapefile, readShapefile, type Sidecars } from "./shapefile.ts";
import type { ShapeReader, SourceLayer } from "./source-layer.ts";
import { isZip, readZippedShapefile } from "./zipped-shapefile.ts";

/** The text is held as one string, and the parsed whole takes several times as much. */
const MOST_TEXT_BYTES = 250_000_000;

/** Reads GeoJSON, KML, GMT text, a shapefile or a zipped one, whichever the contents show it to be. */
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
  if (isZip(file.bytes)) return readZippedShapefile(file, reader);
  if (file.bytes.length > MOST_TEXT_BYTES) {
    const cause = `the file has ${Math.ceil(file.bytes.length / 1e6)} MB, over the limit of ${MOST_TEXT_BYTES / 1e6} MB.`;
    throw new InputError(`${cause} Cut out your region, for example with ogr2ogr -spat.`, { file: file.name });
  }
  const start = startOfText(file.bytes);
  if (isKml(start)) return readKml(file, reader);
  return isGmtLayer(start, file.name) ? readGmtLayer(file, reader) : readGeoJson(file, reader);
}
