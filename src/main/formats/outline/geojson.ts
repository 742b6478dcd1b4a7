import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { decodeJsonText, parseJson } from "./json-text.ts";
import type { SourceFeature, SourceLayer, SourceRing } from "./source-layer.ts";

type JsonObject = Record<string, unknown>;

/** Makes the error for a fault in the feature being read. */
type Complaint = (cause: string) => InputError;

const TYPES_WITHOUT_AREA = ["Point", "MultiPoint", "LineString", "MultiLineString"];

export function readGeoJson({ name: file, bytes }: InputFile): SourceLayer {
  const { text, warnings } = decodeJsonText(bytes);
  // GeoJSON behind a comment or a heading is still GeoJSON, and gets the parser's more exact complaint.
  if (!/^\s*[{[]|"coordinates"\s*:/.test(text)) throw foreignError(file);
  const root = parseJson(text, file, warnings.length > 0);
  return {
    features: listFeatures(root, file).map((feature, index) => readFeature(feature, index + 1, file)),
    holes: "by-order",
    coordinateSystem: coordinateSystemOf(root),
    warnings,
  };
}

function foreignError(file: string): InputError {
  const remedy = "Convert it, for example with ogr2ogr -f GeoJSON.";
  return new InputError(`this is not GeoJSON, a shapefile or a zipped shapefile. ${remedy}`, { file });
}

function objectOf(value: unknown): JsonObject {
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

function readFeature(value: unknown, number: number, file: string): SourceFeature {
  const complain: Complaint = (cause) => new InputError(`feature ${number} ${cause}.`, { file });
  const feature = objectOf(value);
  const isBareGeometry = feature.type !== "Feature" && !("geometry" in feature);
  const properties = objectOf(feature.properties);
  properties.id ??= feature.id;
  return { number, properties, polygons: readPolygons(isBareGeometry ? value : feature.geometry, complain) };
}

function readPolygons(geometry: unknown, complain: Complaint): SourceRing[][] {
  if (geometry === null || geometry === undefined) return [];
  const { type, coordinates, geometries } = objectOf(geometry);
  switch (type) {
    case "Polygon":
      return [readRings(coordinates, complain)];
    case "MultiPolygon":
      return listOf(coordinates, complain).map((rings) => readRings(rings, complain));
    case "GeometryCollection":
      return listOf(geometries, complain).flatMap((member) => readPolygons(member, complain));
    default:
      if (TYPES_WITHOUT_AREA.includes(String(type))) return [];
      throw complain(type === undefined ? 'has a geometry with no "type"' : `has the unknown type "${type}"`);
  }
}

function readRings(rings: unknown, complain: Complaint): SourceRing[] {
  return listOf(rings, complain).map((ring) => listOf(ring, complain).map((point) => readPosition(point, complain)));
}

/** Drops any height or measure. */
function readPosition(point: unknown, complain: Complaint): Position {
  const [x, y] = listOf(point, complain).map(unquoteNumber);
  if (typeof x === "number" && typeof y === "number") return [x, y];
  throw complain(`has the position ${JSON.stringify(point).slice(0, 60)}, which is not a pair of numbers`);
}

/** Exports from spreadsheets and databases often quote their numbers. */
function unquoteNumber(value: unknown): unknown {
  return typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

function listOf(value: unknown, complain: Complaint): unknown[] {
  if (Array.isArray(value)) return value;
  throw complain("has coordinates that are missing or not nested as its type requires");
}
