import type { Geometry } from "geojson";
import type { Position } from "../../../shared/domain/geometry.ts";
import { describeUnknownType, listOf, objectOf, readPosition } from "./geojson.ts";
import { POLYGON_TYPES } from "./shapefile.ts";
import type { Complaint, ShapeReader, SourceRing } from "./source-layer.ts";

const TYPES_WITHOUT_AREA = ["Point", "MultiPoint", "LineString", "MultiLineString"];

/** Gives groups of rings, to be read as the layer's `holes` says; none if the feature is not an area. */
export const AREA_SHAPES: ShapeReader<SourceRing[][]> = {
  fromGeoJson: readPolygons,
  fromShapefile: (geometry) => [ringsOf(geometry)],
  shapeTypes: POLYGON_TYPES,
  otherShapeType: "the file holds no polygons: it is a shapefile of points, lines or surfaces.",
  withoutTable: "there is no .dbf beside it, so the outlines are numbered instead of named.",
};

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
      throw complain(describeUnknownType(type));
  }
}

function readRings(rings: unknown, complain: Complaint): SourceRing[] {
  return listOf(rings, complain).map((ring) => listOf(ring, complain).map((point) => readPosition(point, complain)));
}

function ringsOf(shape: Geometry | null): SourceRing[] {
  const ringOf = (line: number[][]) => line.map(([x, y]): Position => [x, y]);
  if (shape?.type === "LineString") return [ringOf(shape.coordinates)];
  return shape?.type === "MultiLineString" ? shape.coordinates.map(ringOf) : [];
}
