import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { COMMENT, refuseLatitudeFirst, SEGMENT_HEADER, splitCells } from "../outline/gmt-text.ts";
import { type Axis, looksNumeric, parseAngle } from "../table/angles.ts";
import { decodeText } from "../table/decode.ts";
import { isMissing, parseNumber } from "../table/numbers.ts";
import { quote, Tally } from "../table/wording.ts";
import { type ContourSet, contoursOfPath } from "./layer-contours.ts";
import type { Path, Vertex } from "./path-shapes.ts";
import { Z_NAME } from "./values.ts";

/** Makes the error for a fault in the line being read. */
type Complaint = (cause: string) => InputError;

/** A line such as `> -Z1500` or `> 1500 contour -Z1500`. A spreadsheet may have quoted it. */
export const VALUE_HEADER = /^[ \t"]*>(?:.*[ \t,;"])?[-−]Z[ \t]*"?([^\s";]*)/m;

/** GMT's multi-segment text: each `> -Zvalue` is followed by its line's longitudes and latitudes. */
export function readGmtSegments(file: InputFile): ContourSet {
  const paths: Path[] = [[]];
  const passedOver = new Tally();
  let level: number | undefined;
  let hasStarted = false;
  for (const [index, written] of decodeText(file, undefined).text.split("\n").entries()) {
    const complain: Complaint = (cause) => new InputError(cause, { file: file.name, line: index + 1 });
    const text = written.replace(/\p{Cf}/gu, "").trim();
    if (COMMENT.test(text) || /^[\s,;"]*$/.test(text)) continue;
    if (SEGMENT_HEADER.test(text)) {
      level = readLevel(text, complain);
      hasStarted = true;
      paths.push([]);
      continue;
    }
    const cells = splitCells(text);
    if (!hasStarted && !looksNumeric(cells[0])) {
      refuseLatitudeFirst(cells, complain);
      continue;
    }
    const vertex = readVertex(cells, level, complain);
    if (Number.isNaN(vertex.z)) passedOver.add(index + 1);
    paths[paths.length - 1].push(vertex);
  }
  const warnings = passedOver.warnings((rows) => `${rows} had no value and were skipped.`);
  return { contours: paths.flatMap(contoursOfPath), valueName: Z_NAME, warnings };
}

/** Undefined if the header has no -Z, and NaN if that says "missing". */
function readLevel(header: string, complain: Complaint): number | undefined {
  const given = VALUE_HEADER.exec(header)?.[1].replace(/,+$/, "");
  if (given === undefined) return undefined;
  if (given === "") throw complain("-Z has no value after it.");
  return readValue(given, complain);
}

function readValue(cell: string, complain: Complaint): number {
  const value = parseNumber(cell, cell.includes(",") ? undefined : "point");
  if (!Number.isNaN(value) || isMissing(cell)) return value;
  throw complain(`the value ${quote(cell)} is not a plain number. Write it as 1500 or 1.5, without a unit.`);
}

function readVertex(cells: string[], level: number | undefined, complain: Complaint): Vertex {
  if (cells.length < 2) throw complain(`${quote(cells.join(" "))} is not a longitude and a latitude.`);
  const longitude = readCoordinate(cells[0], "longitude", complain);
  const latitude = readCoordinate(cells[1], "latitude", complain);
  if (level === undefined && cells.length < 3) {
    throw complain('this point has no value. Start its segment with a line such as "> -Z1500".');
  }
  return { position: [longitude, latitude], z: level ?? readValue(cells[2], complain) };
}

function readCoordinate(cell: string, axis: Axis, complain: Complaint): number {
  const degrees = parseAngle(cell, axis, cell.includes(",") ? "comma" : "point");
  if (Math.abs(degrees) <= (axis === "latitude" ? 90 : 360)) return degrees;
  const cause = `${quote(cell)} is not a ${axis}.`;
  if (Number.isNaN(degrees)) throw complain(`${cause} Correct it, or start a comment with #.`);
  const isProjected = Math.abs(degrees) > 360;
  throw complain(
    `${cause} ${isProjected ? "Convert projected coordinates to degrees." : "Longitude must come first."}`,
  );
}
