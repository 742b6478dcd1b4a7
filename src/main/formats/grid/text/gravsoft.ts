import { InputError } from "../../../../shared/errors.ts";
import { isMissingCode } from "../../table/numbers.ts";
import type { GridFile } from "../grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { firstLines, numberIn, readLabel } from "./lines.ts";
import { valueListReader } from "./value-list.ts";

/** South, north, west, east, and the steps in latitude and longitude. */
const LABEL_WORDS = 6;

/** In steps. A step written to few decimals does not quite divide its range. */
const STEP_TOLERANCE = 0.3;

/** The format has no signature, so without its extension the label must be sound and must not look like a table's row. */
export function isGravsoft(file: GridFile): boolean {
  const lines = firstLines(file, 12);
  const label = lines.flat().slice(0, LABEL_WORDS).map(numberIn);
  if (label.length < LABEL_WORDS || label.some(Number.isNaN)) return false;
  if (/\.gri$/i.test(file.name)) return true;
  const isTable = lines.every((words) => words.length === lines[0].length);
  const endsLine = lines[0].length === LABEL_WORDS || lines[0].length + lines[1]?.length === LABEL_WORDS;
  return endsLine && !isTable && sidesOf(label) !== null;
}

function sidesOf([south, north, west, east, yStep, xStep]: number[]): { columns: number; rows: number } | null {
  const steps = [(east - west) / xStep, (north - south) / yStep];
  const divides = (count: number) => count > 0.5 && Math.abs(count - Math.round(count)) <= STEP_TOLERANCE;
  if (!(xStep > 0 && yStep > 0 && steps.every(divides))) return null;
  return { columns: Math.round(steps[0]) + 1, rows: Math.round(steps[1]) + 1 };
}

/** Rows run from the north, and 9999 means unknown. */
export function openGravsoft(file: GridFile): SourceGrid {
  const label = readLabel(file, 0, LABEL_WORDS);
  const [south, north, west, east] = label;
  const sides = sidesOf(label);
  if (!sides) {
    const form = "south, north, west, east and two steps that divide those ranges";
    throw new InputError(`a GRAVSOFT grid starts with ${form}, not with ${label.join(" ")}.`, { file: file.name });
  }
  const { columns, rows } = sides;
  checkSides(columns, rows, file.name);
  // A UTM grid gives northings and eastings, and then a code for its ellipsoid and its zone.
  const isUtm = Math.max(Math.abs(south), Math.abs(north)) > 1000;
  const zone = isUtm ? readLabel(file, LABEL_WORDS, 2)[1] : null;
  const isGap = (value: number) => value > 0 && isMissingCode(value);
  return {
    variable: "z",
    unit: null,
    system: isUtm ? { kind: "projected", evidence: `its label is in metres, in zone ${zone}` } : { kind: "degrees" },
    x: evenCoordinates(west, (east - west) / (columns - 1), columns),
    y: evenCoordinates(north, (south - north) / (rows - 1), rows),
    read: valueListReader(file, { headerWords: LABEL_WORDS + (isUtm ? 2 : 0), columns, rows, isGap }),
  };
}
