import { fromNorth, type OutputGrids } from "./grids.ts";
import { fixed } from "./table.ts";

const UNKNOWN = 9999;
const VALUES_A_LINE = 8;

/** A label of the outer nodes and the steps, latitude first; then rows from the north, each after an empty line. */
export function write({ geometry, grids: [{ values, decimals }] }: OutputGrids): Uint8Array {
  const { west, south, longitudeStep, latitudeStep, columns, rows } = geometry;
  const [east, north] = [west + (columns - 1) * longitudeStep, south + (rows - 1) * latitudeStep];
  const label = [south, north, west, east, latitudeStep, longitudeStep].map((degrees) => fixed(degrees, 10));
  const fieldOf = (value: number) => fixed(Number.isNaN(value) ? UNKNOWN : value, decimals).padStart(8);
  const lines = [` ${label.join(" ")}`];
  const ordered = fromNorth(geometry, values);
  for (let index = 0; index < rows; index++) {
    const row = ordered.subarray(index * columns, (index + 1) * columns);
    lines.push("");
    for (let start = 0; start < columns; start += VALUES_A_LINE) {
      lines.push(` ${Array.from(row.subarray(start, start + VALUES_A_LINE), fieldOf).join(" ")}`);
    }
  }
  return Buffer.from(`${lines.join("\n")}\n`);
}
