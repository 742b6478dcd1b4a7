import { type BlockSize, blockDegrees } from "../../../shared/domain/blocks.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { AT_POINTS, type Kriged, type Support } from "../kriging/kriging.ts";
import { nodesOf } from "../kriging/points.ts";
import type { SetUp } from "./set-up.ts";
import type { Site } from "./trend.ts";

/** The fewest points along a side that stand for a block of each size. */
export const POINTS_PER_SIDE: Record<BlockSize, number> = {
  "5d": 20,
  "1d": 8,
  "30m": 6,
  "15m": 4,
  "10m": 4,
  "5m": 3,
  "2m": 3,
  "1m": 2,
  "30s": 2,
};

export interface Collocated extends Kriged {
  /** mGal. */
  reference: number;
  geology: number;
}

/** Means of the same size stand for their blocks as they are; a block's mean of stations needs its points. */
export function supportOf({ prepared }: SetUp, size: BlockSize): Support {
  return { degrees: blockDegrees(size), perSide: prepared.areMostlyMeans ? 1 : POINTS_PER_SIDE[size] };
}

/** The parts of the Bouguer anomaly at some places, or in the blocks round them. */
export function collocate(
  { prepared: { trend }, kriging }: SetUp,
  sites: Site[],
  support = AT_POINTS,
  onProgress?: (fraction: number) => void,
): Collocated[] {
  const targets = sites.map(({ longitude, latitude, height, block }) => {
    const places = nodesOf({ longitude, latitude }, support.degrees, support.perSide);
    const nodes = places.map((place) => ({ longitude: place.longitude, latitude: place.latitude, height, block }));
    const features = trend.features.map(() => 0);
    for (const node of nodes) {
      for (let column = 0; column < features.length; column++)
        features[column] += trend.features[column].at(node) / nodes.length;
    }
    const [reference, geology] = [trend.referenceAt, trend.geologyAt].map((valueAt) => meanOf(nodes.map(valueAt)));
    return { longitude, latitude, features, reference, geology };
  });
  return kriging.predict(targets, support, onProgress).map(({ trend, signal, noise }, index) => {
    const { reference, geology } = targets[index];
    return { trend, signal, noise, reference, geology };
  });
}
