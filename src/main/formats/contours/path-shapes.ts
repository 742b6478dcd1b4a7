import type { Position } from "../../../shared/domain/geometry.ts";
import { describeUnknownType, listOf, objectOf, readPosition, unquoteNumber } from "../outline/geojson.ts";
import { LINE_TYPES, POINT_TYPES, POLYGON_TYPES } from "../outline/shapefile.ts";
import type { Complaint, ShapeReader } from "../outline/source-layer.ts";

export interface Vertex {
  position: Position;
  /** The third coordinate; NaN if there is none. */
  z: number;
}

/** A line, a ring or, with one vertex, a point. */
export type Path = Vertex[];

export const PATH_SHAPES: ShapeReader<Path[]> = {
  fromGeoJson: readPaths,
  fromShapefile: readPaths,
  shapeTypes: [...POINT_TYPES, ...LINE_TYPES, ...POLYGON_TYPES],
  otherShapeType: "the shapefile holds no lines, polygons or points.",
  withoutTable: "there is no .dbf beside it, so it has no attributes.",
};

function readPaths(geometry: unknown, complain: Complaint): Path[] {
  if (geometry === null || geometry === undefined) return [];
  const { type, coordinates, geometries } = objectOf(geometry);
  const readLine = (line: unknown) => listOf(line, complain).map((point) => readVertex(point, complain));
  const readRings = (rings: unknown) => listOf(rings, complain).map(readLine).map(close);
  switch (type) {
    case "Point":
      // GDAL writes an empty point as an empty list.
      return listOf(coordinates, complain).length === 0 ? [] : [[readVertex(coordinates, complain)]];
    case "MultiPoint":
      return readLine(coordinates).map((vertex) => [vertex]);
    case "LineString":
      return [readLine(coordinates)];
    case "MultiLineString":
      return listOf(coordinates, complain).map(readLine);
    case "Polygon":
      return readRings(coordinates);
    case "MultiPolygon":
      return listOf(coordinates, complain).flatMap(readRings);
    case "GeometryCollection":
      return listOf(geometries, complain).flatMap((member) => readPaths(member, complain));
    default:
      throw complain(describeUnknownType(type));
  }
}

function readVertex(point: unknown, complain: Complaint): Vertex {
  const z = unquoteNumber(listOf(point, complain)[2]);
  return { position: readPosition(point, complain), z: typeof z === "number" ? z : Number.NaN };
}

/** Repeating the first vertex of a ring that is closed already does no harm. */
function close(ring: Path): Path {
  return [...ring, ...ring.slice(0, 1)];
}
