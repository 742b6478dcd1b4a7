import type { GridChoices } from "../../../shared/domain/grid.ts";
import { isMissingCode } from "../table/numbers.ts";
import { GridQuestion, type SourceGrid } from "./source-grid.ts";

export function rangeOf(values: Float32Array): { least: number; greatest: number; missing: number } {
  let [least, greatest, missing] = [Infinity, -Infinity, 0];
  for (let node = 0; node < values.length; node++) {
    const value = values[node];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (Number.isNaN(value)) missing++;
  }
  return { least, greatest, missing };
}

/** Blanks the analyst's "no data" value before anything is interpolated, and asks about one that looks undeclared. */
export function withGaps(source: SourceGrid, noData: GridChoices["noData"], file: string): SourceGrid {
  const gap = typeof noData === "number" ? Math.fround(noData) : Number.NaN;
  const read: SourceGrid["read"] = async (across, up) => {
    const values = await source.read(across, up);
    for (let node = 0; node < values.length; node++) {
      if (values[node] === gap || !Number.isFinite(values[node])) values[node] = Number.NaN;
    }
    if (noData !== "none") refuseUndeclaredGap(values, file);
    return values;
  };
  return { ...source, read };
}

function refuseUndeclaredGap(values: Float32Array, file: string): void {
  const { least, greatest } = rangeOf(values);
  const extremes = [least, greatest].filter(Number.isFinite).map(shortestDecimal);
  const code = extremes.find(isMissingCode);
  if (code === undefined) return;
  const cause = `the most extreme value is exactly ${code}, which often means "no data", but the file does not say so.`;
  throw new GridQuestion("noData", `${cause} Give --grid-nodata=${code}, or none if it is a true value.`, file);
}

/** −9999.99 for the 32-bit float that stands for it. */
function shortestDecimal(value: number): number {
  const roundings = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return roundings.find((rounded) => Math.fround(rounded) === value) ?? value;
}
