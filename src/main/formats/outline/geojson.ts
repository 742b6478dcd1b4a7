import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { decodeJsonText, parseJson } from "./json-text.ts";
import {
  type Complaint,
  complaintAbout,
  type ShapeReader,
  type SourceFeature,
  type SourceLayer,
} from "./source-layer.ts";

type JsonObject = Record<string, unknown>;

export function readGeoJson<Shape>({ name: file, bytes }: InputFile, reader: ShapeReader<Shape>): SourceLayer<Shape> {
  const { text, warnings } = decodeJsonText(bytes);
  // GeoJSON behind a comment or a heading is still GeoJSON, and gets the parser's more exact complaint.
  if (!/^\s*[{[]|"coordinates"\s*:/.test(text)) throw foreignError(file);
  const root = parseJson(text, file, warnings.length > 0);
  return {
    features: listFeatures(root, file).map((feature, index) => readFeature(feature, index + 1, file, reader)),
    holes: "by-order",
    coordinateSystem: coordinateSystemOf(root),
    warnings,
  };
}

function foreignError(file: string): InputError {
  const remedy = "Convert it, for example with ogr2ogr -f GeoJSON.";
  return new InputError(`this is not GeoJSON, KML, GMT text or a shapefile. ${remedy}`, { file });
}

export function objectOf(value: unknown): JsonObject {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function listFeatures(root: unknown, file: string): unknown[] {
  if (Array.isArray(root)) return root;
  const { type, features } = objectOf(root);
  if (typeof type !== "string" || type === "Topology") throw foreignError(file);
  if (type !== "FeatureCollection") return [root];
  if (Array.isArray(features)) return features;
  throw new InputError('the FeatureCollection has no list of "features".', { file });
}

/** The "crs" member has left the standard, but GDAL and QGIS still write it. */
function coordinateSystemOf(root: unknown): string | null {
  const { name } = objectOf(objectOf(objectOf(root).crs).properties);
  if (typeof name !== "string" || name.endsWith("CRS84")) return null;
  const code = /EPSG.*\D(\d+)$/i.exec(name)?.[1];
  return code === undefined ? name : `EPSG:${code}`;
}

function readFeature<Shape>(
  value: unknown,
  number: number,
  file: string,
  reader: ShapeReader<Shape>,
): SourceFeature<Shape> {
  const complain = complaintAbout(number, file);
  const feature = objectOf(value);
  const isBareGeometry = feature.type !== "Feature" && !("geometry" in feature);
  const properties = objectOf(feature.properties);
  properties.id ??= feature.id;
  return { number, properties, shape: reader.fromGeoJson(isBareGeometry ? value : feature.geometry, complain) };
}

export function describeUnknownType(type: unknown): string {
  return type === undefined ? 'has a geometry with no "type"' : `has the unknown type "${type}"`;
}

/** Drops any height or measure. */
export function readPosition(point: unknown, complain: Complaint): Position {
  const [x, y] = listOf(point, complain).map(unquoteNumber);
  if (typeof x === "number" && typeof y === "number") return [x, y];
  throw complain(`has the position ${JSON.stringify(point).slice(0, 60)}, which is not a pair of numbers`);
}

/** Exports from spreadsheets and databases often quote their numbers. */
export function unquoteNumber(value: unknown): unknown {
  return typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

export function listOf(value: unknown, complain: Complaint): unknown[] {
  if (Array.isArray(value)) return value;
  throw complain("has coordinates that are missing or not nested as its type requires");
}
