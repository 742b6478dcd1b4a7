import { InputError } from "../../../../shared/errors.ts";
import { isMissingCode } from "../../table/numbers.ts";
import type { GridFile } from "../grid-file.ts";
import { checkSides, chooseVariable, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { firstLines, linesOf, numberIn } from "./lines.ts";
import { checkValueCount, valueListReader } from "./value-list.ts";

interface Part {
  label: number[];
  columns: number;
  rows: number;
  /** How many words of the file come before its first value. */
  headerWords: number;
}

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

/** Rows run from the north, and 9999 means unknown. Of several grids, the first is taken if the rest are coarser. */
export function openGravsoft(file: GridFile, wanted: string | undefined): SourceGrid {
  const parts = listParts(file);
  const variables = parts.map((_, index) => (parts.length === 1 ? "z" : `grid${index + 1}`));
  const labels = parts.map(({ columns, rows }, index) => `${variables[index]} (${columns} × ${rows})`);
  const takesFinest = wanted === undefined && parts.slice(1).every(({ label }) => label[4] > parts[0].label[4]);
  const chosen = takesFinest ? 0 : chooseVariable(variables, labels, wanted, file.name);
  const { label, columns, rows, headerWords } = parts[chosen];
  const [south, north, west, east, , , , zone] = label;
  const isGap = (value: number) => value > 0 && isMissingCode(value);
  const warning = `the file holds ${labels.join(", ")}. The finest was read; --grid-variable chooses another.`;
  return {
    variable: variables[chosen],
    variables,
    unit: null,
    system: isUtm(label)
      ? { kind: "projected", evidence: `its label is in metres, in zone ${zone}` }
      : { kind: "degrees" },
    x: evenCoordinates(west, (east - west) / (columns - 1), columns),
    y: evenCoordinates(north, (south - north) / (rows - 1), rows),
    read: valueListReader(file, { headerWords, columns, rows, isGap, isCounted: true }),
    warnings: takesFinest && parts.length > 1 ? [warning] : [],
  };
}

/** A UTM label gives northings and eastings, and then a code for its ellipsoid and its zone. */
function isUtm([south, north]: number[]): boolean {
  return Math.max(Math.abs(south), Math.abs(north)) > 1000;
}

/** A file may hold one labelled grid after another. Anything else after a grid counts as too many values. */
function listParts(file: GridFile): Part[] {
  const parts: Part[] = [];
  let label: number[] = [];
  let [seen, nextLabel] = [0, 0];
  for (const { words } of linesOf(file)) {
    for (const word of words) {
      if (seen++ < nextLabel) continue;
      label.push(numberIn(word));
      if (label.length < LABEL_WORDS + (isUtm(label) ? 2 : 0)) continue;
      const sides = sidesOf(label);
      if (!sides && parts.length === 0) throw labelError(label, file);
      if (sides) parts.push({ label, ...sides, headerWords: seen });
      nextLabel = sides ? seen + sides.columns * sides.rows : Infinity;
      label = [];
    }
  }
  const last = parts.at(-1);
  if (!last) throw labelError(label, file);
  for (const { columns, rows } of parts) checkSides(columns, rows, file.name);
  checkValueCount(seen - last.headerWords, last.columns, last.rows, file);
  return parts;
}

function labelError(label: number[], { name }: GridFile): InputError {
  const form = "south, north, west, east and two steps that divide those ranges";
  return new InputError(`a GRAVSOFT grid starts with ${form}, not with ${label.join(" ")}.`, { file: name });
}
