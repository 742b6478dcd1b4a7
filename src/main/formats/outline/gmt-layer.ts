import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { looksNumeric, parseAngle } from "../table/angles.ts";
import { quote } from "../table/wording.ts";
import { COMMENT, refuseLatitudeFirst, SEGMENT_HEADER, splitCells } from "./gmt-text.ts";
import { decodeJsonText } from "./json-text.ts";
import {
  type Complaint,
  complaintAbout,
  describeFeatures,
  type ShapeReader,
  type SourceLayer,
} from "./source-layer.ts";

interface Segment {
  positions: number[][];
  isHole: boolean;
  /** What follows the ">". */
  header: string;
  /** The OGR attributes. A segment without them is a further part of the feature before it. */
  values?: string[];
}

/** The "# @" comments that GDAL writes, by their letters. */
type Declarations = Map<string, string>;

/** The multi-segment text that GDAL writes for GMT, with attributes in its comments. */
export function isOgrGmt(start: string): boolean {
  return /^\s*#\s*@VGMT/.test(start);
}

/** Segments that start with ">", or else one path in a file that is named as such. */
export function isGmtLayer(start: string, name: string): boolean {
  if (/^\s*[{[]/.test(start)) return false;
  return isOgrGmt(start) || /^[ \t"]*>/m.test(start) || /\.(gmt|xy|txt|dat)$/i.test(name);
}

/** Segments are polygons unless the file declares otherwise. `-Ph` or `@H` marks a hole in the one before. */
export function readGmtLayer<Shape>(file: InputFile, reader: ShapeReader<Shape>): SourceLayer<Shape> {
  const { text, warnings } = decodeJsonText(file.bytes);
  const { segments, declared } = readSegments(text, file.name);
  const groups = groupByFeature(segments, file.name);
  const fields = splitValues(declared.get("N") ?? "");
  const features = groups.map((group, index) => {
    const [{ values, header }] = group;
    const properties = values ? Object.fromEntries(fields.map((field, at) => [field, values[at]])) : labelsOf(header);
    const geometry = geometryOf(group, declared.get("G") ?? "POLYGON");
    return { number: index + 1, properties, shape: reader.fromGeoJson(geometry, complaintAbout(index + 1, file.name)) };
  });
  const open = groups.flatMap((group, index) => (group.every(isClosed) ? [] : [index + 1]));
  if (open.length > 0 && !declared.has("G")) {
    warnings.push(`segments that do not end where they start were closed (${describeFeatures(open)}).`);
  }
  return { features, holes: "by-order", coordinateSystem: coordinateSystemOf(declared), warnings };
}

function readSegments(text: string, file: string): { segments: Segment[]; declared: Declarations } {
  const declared: Declarations = new Map();
  const segments: Segment[] = [{ positions: [], isHole: false, header: "" }];
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const complain: Complaint = (cause) => new InputError(cause, { file, line: index + 1 });
    const line = written
      .replace(/\p{Cf}/gu, "")
      .replace("\x1a", "")
      .trim();
    // GDAL writes no ">" between points: each starts with its attributes.
    if (/^#\s*@D/.test(line) && segments[segments.length - 1].positions.length > 0 && declared.get("G") === "POINT") {
      segments.push(startSegment(">"));
    }
    const segment = segments[segments.length - 1];
    if (/^#\s*@/.test(line)) readDeclaration(line, segment, declared);
    else if (SEGMENT_HEADER.test(line)) segments.push(startSegment(line));
    else if (!COMMENT.test(line) && !/^[\s,;"]*$/.test(line)) {
      const cells = splitCells(line);
      const isHeading = segments.length === 1 && segment.positions.length === 0 && !looksNumeric(cells[0] ?? "");
      if (isHeading) refuseLatitudeFirst(cells, complain);
      else segment.positions.push(readPosition(cells, complain));
    }
  }
  return { segments: segments.filter(({ positions }) => positions.length > 0), declared };
}

function startSegment(line: string): Segment {
  // A spreadsheet may have quoted the line, and padded it with empty cells.
  const header = line
    .replace(/[,;\s]+$/, "")
    .replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"'))
    .slice(1);
  return { positions: [], isHole: /(^|[\s,;])-Ph\b/.test(header), header };
}

function readDeclaration(line: string, segment: Segment, declared: Declarations): void {
  const [, key = "", value = ""] = /@(J.|.)(.*)/.exec(line) ?? [];
  if (key === "D") segment.values = splitValues(value);
  else if (key === "H") segment.isHole = true;
  else if (key.startsWith("J")) declared.set(key, value.replace(/^"|"$/g, "").replaceAll('\\"', '"'));
  else for (const [, letter, rest] of line.matchAll(/@([GN])((?:(?!\s@).)*)/g)) declared.set(letter, rest.trim());
}

/** Values are parted by bars, and quoted if they hold a space or a bar. */
function splitValues(text: string): string[] {
  const values = `${text}|`.matchAll(/(?:"((?:[^"\\]|\\.)*)"|([^|]*))\|/g);
  return [...values].map(
    ([, quoted, bare]) => quoted?.replaceAll(/\\(.)/g, (_, next) => (next === "n" ? " " : next)) ?? bare,
  );
}

function readPosition(cells: string[], complain: Complaint): number[] {
  const position = (["longitude", "latitude"] as const).map((axis, index) => {
    const cell = cells[index] ?? "";
    return parseAngle(cell, axis, cell.includes(",") ? "comma" : "point");
  });
  if (position.some(Number.isNaN)) throw complain(`${quote(cells.join(" "))} is not a longitude and a latitude.`);
  const height = Number(cells[2]);
  return Number.isFinite(height) ? [...position, height] : position;
}

function groupByFeature(segments: Segment[], file: string): Segment[][] {
  if (segments[0]?.isHole) throw new InputError("the first segment is a hole, with no polygon before it.", { file });
  const hasAttributes = segments.some(({ values }) => values);
  const groups: Segment[][] = [];
  for (const segment of segments) {
    const continues = segment.isHole || (hasAttributes && !segment.values);
    if (continues && groups.length > 0) groups[groups.length - 1].push(segment);
    else groups.push([segment]);
  }
  return groups;
}

/** The name is the -L option, or else the text before the first option. */
function labelsOf(header: string): Record<string, unknown> {
  const option = (letter: string) => new RegExp(`(?:^|[\\s,;])-${letter}(?:"([^"]*)"|([^\\s,;]+))`).exec(header);
  const [label, value] = [option("L"), option("Z")];
  const text = header.replace(/(^|[\s,;])-[A-Z].*/, "").replace(/^[\s,;]+/, "");
  return { name: label?.[1] ?? label?.[2] ?? text, Z: value?.[1] ?? value?.[2] };
}

/** As GeoJSON. */
function geometryOf(group: Segment[], type: string): object {
  const paths = group.map(({ positions }) => positions);
  if (type.includes("POINT")) return { type: "MultiPoint", coordinates: paths.flat() };
  if (type.includes("LINE")) return { type: "MultiLineString", coordinates: paths };
  const polygons: number[][][][] = [];
  for (const { positions, isHole } of group) {
    if (isHole) polygons[polygons.length - 1].push(positions);
    else polygons.push([positions]);
  }
  return { type: "MultiPolygon", coordinates: polygons };
}

function isClosed({ positions }: Segment): boolean {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  return first[0] === last[0] && first[1] === last[1];
}

function coordinateSystemOf(declared: Declarations): string | null {
  const code = declared.get("Je");
  return declared.get("Jw") ?? declared.get("Jp") ?? (code === undefined ? null : `EPSG:${code}`);
}
