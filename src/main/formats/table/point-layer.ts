import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { listOf, objectOf, readPosition, unquoteNumber } from "../outline/geojson.ts";
import { readLayer } from "../outline/read-layer.ts";
import { POINT_TYPES, type Sidecars } from "../outline/shapefile.ts";
import type { Complaint, ShapeReader, SourceFeature } from "../outline/source-layer.ts";
import { MAX_TEXT_BYTES } from "./decode.ts";
import { cellOfNumber } from "./numbers.ts";
import { type Row, type Table, uniqueNames } from "./table.ts";

/** x, y and perhaps z; empty for a feature without a geometry. */
type Point = number[];

const SAMPLED_ROWS = 300;
const MOST_ATTRIBUTES = 1000;

function readPoint(geometry: unknown, complain: Complaint): Point {
  if (geometry === null || geometry === undefined) return [];
  const { type, coordinates, geometries } = objectOf(geometry);
  if (type === "GeometryCollection") {
    // A placemark comes as a collection of each kind of geometry, however few it has.
    const parts = listOf(geometries, complain).filter((part) => String(objectOf(part).coordinates) !== "");
    if (parts.length <= 1) return readPoint(parts[0], complain);
  }
  const points = type === "MultiPoint" ? listOf(coordinates, complain) : [coordinates];
  if ((type !== "Point" && type !== "MultiPoint") || points.length !== 1) {
    throw complain("is not a single point, and a table needs a point for each row");
  }
  const z = unquoteNumber(listOf(points[0], complain)[2]);
  return [...readPosition(points[0], complain), ...(typeof z === "number" ? [z] : [])];
}

const POINTS: ShapeReader<Point> = {
  fromGeoJson: readPoint,
  fromShapefile: readPoint,
  shapeTypes: POINT_TYPES,
  otherShapeType: "the shapefile holds lines or areas, and a table needs points.",
  withoutTable: "The shapefile's .dbf, which holds its values, is missing.",
};

/** Points in GeoJSON, a shapefile, KML or GDAL's GMT text as a table: the geometry, then the attributes. Features count as lines. */
export async function openPointLayer(file: InputFile, sidecars: Sidecars): Promise<Table> {
  if (file.bytes.length > MAX_TEXT_BYTES) {
    const cause = `A file of points may have ${MAX_TEXT_BYTES / 1e6} MB. Save it as CSV, or split it up.`;
    throw new InputError(cause, { file: file.name });
  }
  const { features, coordinateSystem, warnings } = await readLayer(file, sidecars, POINTS);
  if (warnings.includes(POINTS.withoutTable)) {
    throw new InputError(`${POINTS.withoutTable} Put it beside the .shp.`, { file: file.name });
  }
  // Programs fill in a z of 0 where there is none.
  const axes = features.some(({ shape }) => shape[2]) ? ["x", "y", "z"] : ["x", "y"];
  const attributes = attributesOf(features);
  const columnNames = uniqueNames([...axes.map((axis) => `point ${axis}`), ...attributes]);
  const rowOf = ({ number, shape, properties }: SourceFeature<Point>): Row => ({
    line: number,
    cells: [...axes.map((_, axis) => shape[axis]), ...attributes.map((name) => properties[name])].map(cellOf),
  });
  return {
    fileName: file.name,
    columnNames,
    labels: columnNames,
    hasHeader: true,
    sample: features.slice(0, SAMPLED_ROWS).map(rowOf),
    options: {
      columns: { longitude: columnNames[0], latitude: columnNames[1] },
      ...(coordinateSystem && { crs: coordinateSystem }),
    },
    repeatsHeading: () => false,
    forEachRow(visit) {
      for (const feature of features) visit(rowOf(feature));
      return warnings;
    },
  };
}

function attributesOf(features: SourceFeature[]): string[] {
  const names = new Set<string>();
  for (const { properties } of features) {
    for (const name in properties) if (properties[name] !== undefined) names.add(name);
  }
  return [...names].slice(0, MOST_ATTRIBUTES);
}

function cellOf(value: unknown): string {
  if (typeof value === "number") return cellOfNumber(value);
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return cellOfDate(value);
  return typeof value === "string" ? value.trim() : JSON.stringify(value);
}

/** A .dbf holds days, which its library gives as midnight in this machine's time zone. */
function cellOfDate(date: Date): string {
  // An empty date comes as the day 0 of month 0 of 1900.
  if (date.getFullYear() < 1900) return "";
  const midnight = new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()));
  return midnight.toJSON()?.slice(0, 10) ?? "";
}
