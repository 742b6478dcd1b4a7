import { type BlockTerms, footingShift } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockDegrees, blockOfId, centreOfBlock } from "../../../shared/domain/blocks.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";

/** In standard deviations of the smoothing. */
const REACH = 3;

/**
 * A satellite model's simple Bouguer anomaly, on a global grid, with the blocks' further terms added. They are smoothed
 * by a Gaussian to about the wavelengths that the model holds. Far from the blocks the grid stays as it was.
 */
export function referenceOnFooting(bouguer: Grid, degree: number, terms: Map<BlockId, BlockTerms>): Grid<Float32Array> {
  const { columns, rows, west, south, longitudeStep, latitudeStep } = bouguer;
  const [sums, weights] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (const [id, own] of terms) {
    const block = blockOfId(id);
    const [longitude, latitude] = centreOfBlock(block);
    const width = Math.max(90 / degree, latitudeStep, blockDegrees(block.size) / 2);
    const [x, y] = [(longitude - west) / longitudeStep, (latitude - south) / latitudeStep];
    const [columnWidth, rowWidth] = [width / longitudeStep / Math.cos(latitude * RADIANS), width / latitudeStep];
    const columnReach = Math.min(REACH * columnWidth, columns / 2);
    const lastRow = Math.min(y + REACH * rowWidth, rows - 1);
    for (let row = Math.max(Math.ceil(y - REACH * rowWidth), 0); row <= lastRow; row++) {
      for (let column = Math.ceil(x - columnReach); column < x + columnReach; column++) {
        const weight = Math.exp(-(((column - x) / columnWidth) ** 2 + ((row - y) / rowWidth) ** 2) / 2);
        const node = row * columns + (((column % columns) + columns) % columns);
        sums[node] += weight * footingShift(own, "bouguer");
        weights[node] += weight;
      }
    }
  }
  const values = sums.map((sum, node) => bouguer.values[node] + (weights[node] > 0 ? sum / weights[node] : 0));
  return { ...bouguer, values };
}
