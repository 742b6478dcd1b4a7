import { BLOCK_MINUTES, BLOCK_SIZES, type BlockSize, latticeOf } from "../../../shared/domain/blocks.ts";
import { everyNth } from "../columns.ts";
import { numberCells, type Places } from "./cell-sums.ts";
import { extentOfBlocks } from "./extent.ts";

/** A block needs about this many stations for its mean to rest on them. */
const STATIONS_A_BLOCK = 4;
/** Traverses fill small blocks along their roads alone. A size must cover this share of what the next but one larger does. */
const LEAST_COVER = 0.55;
/** More blocks than this make the window slow. */
const MOST_PROPOSED = 40_000;
/** So many stations are enough to fill that many blocks. */
const MOST_COUNTED = 400_000;

/** The smallest size of block, from 1° down, that the stations fill. */
export function supportedBlockSize(stations: Places): BlockSize {
  const stride = Math.ceil(stations.longitude.length / MOST_COUNTED) || 1;
  const sample = { longitude: everyNth(stations.longitude, stride), latitude: everyNth(stations.latitude, stride) };
  const areas: number[] = [];
  let supported: BlockSize = "1d";
  for (const size of BLOCK_SIZES.slice(BLOCK_SIZES.indexOf("1d"))) {
    const { columns, rows } = numberCells(sample, BLOCK_MINUTES[size]);
    const extent = extentOfBlocks(
      columns.map((column, cell) => ({ size, column, row: rows[cell] })),
      size,
    );
    if (!extent) break;
    const lattice = latticeOf(extent, size);
    if (sample.longitude.length < STATIONS_A_BLOCK * rows.length || lattice.columns * lattice.rows > MOST_PROPOSED)
      break;
    areas.push(rows.length * BLOCK_MINUTES[size] ** 2);
    // A survey that is smaller than a large block covers little of it, and may still fill small ones.
    if (areas[areas.length - 1] >= LEAST_COVER * (areas.at(-3) ?? 0)) supported = size;
  }
  return supported;
}
