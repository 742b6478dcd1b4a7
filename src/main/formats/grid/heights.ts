import { describeLatitude, describeLongitude } from "../../../shared/domain/blocks.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { positionOfNode } from "../../../shared/domain/grid.ts";
import { GridQuestion, type SourceGrid } from "./source-grid.ts";

type Described = Pick<SourceGrid, "variable" | "unit" | "positiveDown">;

/** Metres, a little beyond the deepest trench and the highest summit. */
const LOWEST_HEIGHT = -11_500;
const GREATEST_HEIGHT = 9_000;

const LENGTH_UNITS = [
  { pattern: /^(m|met(er|re)s?|masl)$/, metres: 1 },
  { pattern: /^(km|kilomet(er|re)s?)$/, metres: 1000 },
  { pattern: /^(ft|foot|feet|international (foot|feet))$/, metres: 0.3048 },
  { pattern: /^(us survey (foot|feet)|us ft|ftus)$/, metres: 1200 / 3937 },
];

/** Turns the grid's values into metres above sea level, in place. Returns the warnings. */
export function convertToHeights(grid: Grid<Float32Array>, source: Described, file: string): string[] {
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
  if (unit === null) warnings.push(`"${variable}" states no unit; it was read as metres. --grid-unit sets another.`);
  if (!positiveDown && lowest >= 0 && /depth/i.test(variable)) {
    warnings.push(`"${variable}" was read as heights. If it holds depths, give it the attribute positive = "down".`);
  }
  return warnings;
}

function metresPerUnit({ variable, unit }: Described, file: string): number {
  if (unit === null) return 1;
  const words = unit.toLowerCase().replaceAll(/[_-]/g, " ");
  // "metres above sea level" and "m (MSL)" are metres.
  const withoutDatum = words.replace(/\s*(\(|,|\b(above|below|relative|asl|amsl|msl)\b).*$/, "");
  const match = LENGTH_UNITS.find(({ pattern }) => pattern.test(withoutDatum));
  if (match) return match.metres;
  const cause = `"${variable}" is in "${unit}", but heights must be in metres, kilometres or feet.`;
  throw new GridQuestion("heightUnit", `${cause} If the label is wrong, give --grid-unit.`, file);
}

function implausibleError(grid: Grid, node: number, height: number, file: string): GridQuestion {
  const [longitude, latitude] = positionOfNode(grid, node);
  const place = `${describeLatitude(latitude)}, ${describeLongitude(longitude)}`;
  const cause = `the height at ${place} is ${Number(height.toPrecision(6))} m`;
  const range = `${LOWEST_HEIGHT} to ${GREATEST_HEIGHT} m`;
  const remedy = `Give the file's unit with --grid-unit, or its "no data" value with --grid-nodata.`;
  return new GridQuestion("noData", `${cause}, outside ${range}. ${remedy}`, file);
}
