import type { Region } from "../../../shared/domain/geometry.ts";
import type { GridGeometry } from "../../../shared/domain/grid.ts";

const MOST_NODES = 1_000_000;

/** Sampling loses up to a step along the edge of the data, so even a few points get a fine grid. */
const FEWEST_STEPS_ACROSS = 100;

/** Degrees, rising from 0.00001 to 5. */
const ROUND_STEPS = [1e5, 1e4, 1e3, 100, 10, 1].flatMap((divisor) => [1, 2, 5].map((digit) => digit / divisor));

/** Steps by which rounding may carry an edge past a node. */
const SLACK = 1e-6;

/** A grid over the data, with the largest round step up to `wantedStep`, or a larger one if it has too many nodes. */
export function layOutGrid({ bounds, area }: { bounds: Region; area: number }, wantedStep: number): GridGeometry {
  const largest = Math.min(wantedStep, Math.sqrt(area) / FEWEST_STEPS_ACROSS);
  const choices = ROUND_STEPS.map((step) => gridOver(bounds, step));
  const affordable = choices.filter(({ columns, rows }) => columns * rows <= MOST_NODES);
  return affordable.findLast(({ latitudeStep }) => latitudeStep <= largest) ?? affordable[0];
}

/** Nodes lie on multiples of the step. */
function gridOver({ west, east, south, north }: Region, step: number): GridGeometry {
  const [firstColumn, firstRow] = [west, south].map((edge) => Math.floor(edge / step + SLACK));
  const [lastColumn, lastRow] = [east, north].map((edge) => Math.ceil(edge / step - SLACK));
  const degreesAt = (index: number) => Number((index * step).toFixed(5));
  return {
    west: degreesAt(firstColumn),
    south: degreesAt(firstRow),
    longitudeStep: step,
    latitudeStep: step,
    columns: lastColumn - firstColumn + 1,
    rows: lastRow - firstRow + 1,
  };
}
