import { type BlockData, extentOfTable } from "../../../shared/domain/block-table.ts";
import { blockDegrees, latticeOf } from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { Results, Surface } from "../../../shared/domain/results.ts";

const MOST_NODES = 1_200_000;

export interface Node {
  longitude: number;
  latitude: number;
  /** Into the surface's arrays. */
  index: number;
}

/** An empty surface over a region, with an even spread of nodes in each block, and a function that lists a block's. */
export function createSurface(results: Results, wantedPerSide: number, region: Region = extentOfTable(results)) {
  const lattice = latticeOf(region, results.size);
  const perSide = Math.min(
    wantedPerSide,
    Math.max(Math.floor(Math.sqrt(MOST_NODES / (lattice.columns * lattice.rows))), 1),
  );
  const side = blockDegrees(results.size);
  const step = side / perSide;
  const [columns, rows] = [lattice.columns * perSide, lattice.rows * perSide];
  const surface: Surface = {
    west: region.west + step / 2,
    south: region.south + step / 2,
    longitudeStep: step,
    latitudeStep: step,
    columns,
    rows,
    values: new Float32Array(columns * rows).fill(Number.NaN),
    provinces: new Int16Array(columns * rows),
  };
  const nodesOf = (block: BlockData): Node[] => {
    const firstColumn = perSide * Math.floor((block.longitude - region.west) / side);
    const firstRow = perSide * Math.floor((block.latitude - region.south) / side);
    return Array.from({ length: perSide ** 2 }, (_, place) => {
      const [column, row] = [firstColumn + (place % perSide), firstRow + Math.floor(place / perSide)];
      return {
        longitude: surface.west + column * step,
        latitude: surface.south + row * step,
        index: row * columns + column,
      };
    });
  };
  return { surface, nodesOf };
}
