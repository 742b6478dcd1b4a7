import { describeLatitude, describeLongitude } from "../../../shared/domain/blocks.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import type { SourceGrid } from "./source-grid.ts";

/** Metres, a little beyond the deepest trench and the highest summit. */
const LOWEST_HEIGHT = -11_500;
const GREATEST_HEIGHT = 9_000;

/** The usual mark for "no data", which is also a possible depth. */
const COMMON_GAP_VALUE = -9999;

const LENGTH_UNITS = [
  { pattern: /^(m|met(er|re)s?|masl)$/, metres: 1 },
  { pattern: /^(km|kilomet(er|re)s?)$/, metres: 1000 },
  { pattern: /^(ft|foot|feet|international (foot|feet))$/, metres: 0.3048 },
  { pattern: /^(us survey (foot|feet)|us ft|ftus)$/, metres: 1200 / 3937 },
];

/** Turns the grid's values into metres above sea level, in place. Returns the warnings. */
export function convertToHeights(grid: Grid<Float32Array>, source: SourceGrid, file: string): string[] {
  const { variable, unit, positiveDown } = source;
  const factor = (positiveDown ? -1 : 1) * metresPerUnit(source, file);
  let lowest = Infinity;
  for (let node = 0; node < grid.values.length; node++) {
    // Adding zero keeps a depth of 0 from becoming −0.
    const height = grid.values[node] * factor + 0;
    if (height < LOWEST_HEIGHT || height > GREATEST_HEIGHT) throw implausibleError(grid, node, height, file);
    if (height < lowest) lowest = height;
    grid.values[node] = height;
  }

  const warnings: string[] = [];
  if (unit === null) warnings.push(`"${variable}" states no unit; it was read as metres.`);
  if (lowest === COMMON_GAP_VALUE * factor) {
    warnings.push(`the lowest value is exactly ${COMMON_GAP_VALUE}. If that means "no data", declare it in the file.`);
  }
  if (!positiveDown && lowest >= 0 && /depth/i.test(variable)) {
    warnings.push(`"${variable}" was read as heights. If it holds depths, give it the attribute positive = "down".`);
  }
  return warnings;
}

function metresPerUnit({ variable, unit }: SourceGrid, file: string): number {
  if (unit === null) return 1;
  const words = unit.toLowerCase().replaceAll(/[_-]/g, " ");
  // "metres above sea level" and "m (MSL)" are metres.
  const withoutDatum = words.replace(/\s*(\(|,|\b(above|below|relative|asl|amsl|msl)\b).*$/, "");
  const match = LENGTH_UNITS.find(({ pattern }) => pattern.test(withoutDatum));
  if (match) return match.metres;
  throw new InputError(`"${variable}" is in "${unit}", but heights must be in metres, kilometres or feet.`, { file });
}

function implausibleError(grid: Grid, node: number, height: number, file: string): InputError {
  const longitude = grid.west + (node % grid.columns) * grid.longitudeStep;
  const latitude = grid.south + Math.floor(node / grid.columns) * grid.latitudeStep;
  const place = `${describeLatitude(latitude)}, ${describeLongitude(longitude)}`;
  const cause = `the height at ${place} is ${Number(height.toPrecision(6))} m`;
  const range = `${LOWEST_HEIGHT} to ${GREATEST_HEIGHT} m`;
  return new InputError(`${cause}, outside ${range}. Check the file's unit and its "no data" value.`, { file });
}
