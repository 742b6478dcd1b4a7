import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { blockDegrees, blockOfId, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { NextStation, NextStations } from "../../../shared/domain/method-results.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { InputError } from "../../../shared/errors.ts";
import { sumOfSquares } from "../../../shared/statistics.ts";
import { nodesOf } from "../kriging/points.ts";
import type { MethodInput } from "../results/method-input.ts";
import { siteOf } from "./collocation.ts";
import { collocate, supportOf } from "./collocator.ts";
import { setUpCollocation } from "./set-up.ts";

const MOST_BLOCKS = 6000;
const MOST_RANKED = 20;
const STEPS = [-2, -1, 0, 1, 2];

/**
 * Where one more station would cut the region's error most. A station at x takes (C_Bx)² / (C_xx + noise) from the
 * error variance of block B, with covariances as the present data leave them. That is summed over the blocks around.
 */
export function rankNextStations(input: MethodInput): NextStations {
  const { size } = input.nogap;
  const blocks = input.nogap.blocks.filter((block) => block.inRegion && !isSeaBlock(block));
  if (blocks.length > MOST_BLOCKS)
    throw new InputError(
      `Places are ranked for up to ${MOST_BLOCKS} land blocks. Choose larger blocks or a smaller region.`,
    );
  const setUp = setUpCollocation(input);
  if (!setUp) throw new InputError("Ranking places needs stations or known means on land.");
  const { kriging, model } = setUp;
  const degrees = blockDegrees(size);
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const neighboursOf = (block: BlockResult, steps: number[]) => {
    const { column, row } = blockOfId(block.id);
    return steps.flatMap((east) =>
      steps.flatMap((north) => byId.get(idOfBlock({ size, column: column + east, row: row + north })) ?? []),
    );
  };

  const unknown = blocks.filter(({ measured }) => measured?.method !== "known-mean");
  const predicted = collocate(setUp, unknown.map(siteOf), supportOf(setUp, size));
  const totalVariance = sumOfSquares(predicted.map(({ signal }) => signal.error));
  const places = blocks.map((block, index): NextStation => {
    input.onProgress?.(index / blocks.length);
    const open = neighboursOf(block, STEPS).filter(({ measured }) => measured?.method !== "known-mean");
    const blockNodes = open.map((neighbour) => nodesOf(neighbour, degrees, 3));
    const sites = nodesOf(block, degrees, 3);
    const placeSets = [...blockNodes, ...sites.map((site) => [site])];
    const { solve } = kriging.around({ centre: block, radiusKm: 1.5 * degrees * KM_PER_DEGREE });
    const { errorCovariance: leftBetween, scaleAt } = solve(placeSets);
    const scale = scaleAt(block);
    const candidates = sites.map(({ longitude, latitude }, site) => {
      const own = open.length + site;
      const gain = sumOfSquares(open.map((_, neighbour) => leftBetween(own, neighbour)));
      return {
        longitude,
        latitude,
        blockId: block.id,
        reduction: (scale ** 2 * gain) / (leftBetween(own, own) + model.noise),
      };
    });
    return candidates.sort((a, b) => b.reduction - a.reduction)[0];
  });

  // Two stations side by side would do the same work, so a ranked place rules out the blocks next to it.
  const ranked: NextStation[] = [];
  const ruledOut = new Set<string>();
  for (const place of places.toSorted((a, b) => b.reduction - a.reduction)) {
    const block = byId.get(place.blockId);
    if (!block || ruledOut.has(block.id) || !(place.reduction > 0) || ranked.length === MOST_RANKED) continue;
    ranked.push(place);
    for (const { id } of neighboursOf(block, [-1, 0, 1])) ruledOut.add(id);
  }
  return { places, ranked, totalVariance };
}
