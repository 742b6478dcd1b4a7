import { type Block, blockDegrees, centreOfBlock } from "../../../shared/domain/blocks.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { pointAt } from "../kriging/data.ts";
import { PointTree } from "../kriging/point-tree.ts";
import { axesOf, chord, type Point, pointOf } from "../kriging/points.ts";
import type { HeightEvidence } from "../relief/station-heights.ts";

/** Km, about the half width of a 5′ block. A station's weight falls smoothly to nothing there. */
const REACH = 4;
const MOST_NEIGHBOURS = 100;
/** Km²: the ground that one station samples, which is the size of the parts by which larger blocks are judged. */
const SAMPLED_AREA = 3;
/** Stations whose centroid is this near to a place, in km, surround it, and so it is land. On a straight coast it is 1.2. */
const SURROUNDED = 1;

function centreOf(block: Block): Point {
  const [longitude, latitude] = centreOfBlock(block);
  return pointOf({ longitude, latitude });
}

/**
 * Returns a function that gives the evidence for a block under 5′, which holds too few stations of its own. It pools the
 * blocks around, weighted by the inverse square of their distance, so that corrections join up from block to block.
 */
export function createNearbyHeights(surveyed: { block: Block; heights: HeightEvidence }[]) {
  const centres = surveyed.map(({ block }) => centreOfBlock(block));
  const axes = axesOf({ longitude: centres.map(([east]) => east), latitude: centres.map(([, north]) => north) });
  const tree = new PointTree(axes);

  return (block: Block, own: HeightEvidence | null): HeightEvidence | null => {
    const centre = centreOf(block);
    const side = blockDegrees(block.size) * KM_PER_DEGREE;
    const sums = { weight: 0, variance: 0, height: 0, misfit: 0, square: 0, taper: 0, sampled: 0 };
    const centroid: Point = [0, 0, 0];
    let nearest = REACH;
    for (const index of tree.nearest(centre, MOST_NEIGHBOURS, { within: REACH })) {
      const point = pointAt({ axes }, index);
      const distance = chord(centre, point);
      nearest = Math.min(nearest, distance);
      const { count, height, misfit, scatter, land } = surveyed[index].heights;
      const taper = (1 - (distance / REACH) ** 2) ** 2;
      const weight = (taper * land) / (distance ** 2 + (side / 4) ** 2);
      sums.weight += weight;
      sums.variance += weight ** 2 / count;
      sums.height += weight * height;
      sums.misfit += weight * misfit;
      sums.square += weight * (misfit ** 2 + scatter ** 2);
      sums.taper += taper;
      sums.sampled += taper * Math.min(count, Math.max((land * side ** 2) / SAMPLED_AREA, 1));
      for (const axis of [0, 1, 2]) centroid[axis] += taper * point[axis];
    }
    if (!(sums.weight > 0)) return null;
    const misfit = sums.misfit / sums.weight;
    const offCentre = chord(centre, [centroid[0] / sums.taper, centroid[1] / sums.taper, centroid[2] / sums.taper]);
    // The taper covers a third of its disc. However well that is sampled, a hill may stand between the stations.
    const unsampledAround = Math.exp((-sums.sampled * SAMPLED_AREA) / ((Math.PI * REACH ** 2) / 3));
    const unsampledHere = 1 - Math.exp(-(nearest ** 2) / SAMPLED_AREA);
    return {
      count: sums.weight ** 2 / sums.variance,
      height: sums.height / sums.weight,
      misfit,
      scatter: Math.sqrt(Math.max(sums.square / sums.weight - misfit ** 2, 0)),
      unsampled: Math.max(unsampledAround, unsampledHere),
      reach: Math.min(sums.taper, 1),
      land: offCentre < SURROUNDED ? 1 : (own?.land ?? 0),
    };
  };
}
