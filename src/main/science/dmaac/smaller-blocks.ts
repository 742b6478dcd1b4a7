import { type Estimate, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, blockAt, blockDegrees, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { KnownMeans } from "../../../shared/domain/observations.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { collocate, supportOf } from "../collocation/collocator.ts";
import { setUpCollocation } from "../collocation/set-up.ts";
import { nodesOf, type Place } from "../kriging/points.ts";
import { ASSUMED_KNOWN_MEAN_ERROR } from "../means/measured-means.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { meanRelief } from "../relief/terrain.ts";
import { type MethodInput, usableStations } from "../results/method-input.ts";
import { sumOfTerms } from "../results/sums.ts";

const MOST_SMALL_BLOCKS = 60_000;

/** The mean of all N smaller blocks, n of which hold data, with the error √(Σσ² / (N √n)) (DMAAC 1973). */
export function averageOfSmaller(parts: Estimate[], withData: number): Estimate {
  return {
    value: meanOf(parts.map(({ value }) => value)),
    error: Math.sqrt(sumOfSquares(parts.map(({ error }) => error)) / (parts.length * Math.sqrt(withData))),
  };
}

/** By block id, from imported means that fill the block. Each is a Bouguer mean, unless it says it is free-air. */
export function averageImported(means: KnownMeans, size: MethodInput["nogap"]["size"]) {
  const parts = BLOCK_MINUTES[size] / BLOCK_MINUTES[means.blockSize];
  if (!Number.isInteger(parts) || parts <= 1) return [];
  const groups = Map.groupBy(means.longitude.keys(), (index) =>
    idOfBlock(blockAt(size, means.longitude[index], means.latitude[index])),
  );
  return [...groups].flatMap(([id, members]) => {
    const isFreeAir = members.some((index) => Number.isNaN(means.bouguer[index]));
    const estimates = members.map((index) => ({
      value: (isFreeAir ? means.freeAir : means.bouguer)[index],
      error: means.error[index] || ASSUMED_KNOWN_MEAN_ERROR,
    }));
    const average = averageOfSmaller(estimates, members.length);
    return members.length === parts ** 2 && !Number.isNaN(average.value) ? [{ id, isFreeAir, ...average }] : [];
  });
}

/** Bouguer means by block id, from 5′ blocks predicted by collocation in each block that holds stations. Null if that is too many. */
export function averagePredicted(input: MethodInput): Map<string, Estimate> | null {
  if (input.smallerBlocks !== undefined) return input.smallerBlocks;
  const blocks = input.nogap.blocks.filter((block) => !isSeaBlock(block) && (input.only?.has(block.id) ?? true));
  const perSide = BLOCK_MINUTES[input.nogap.size] / 5;
  const stations = Map.groupBy(usableStations(input), (station) => station.blockId);
  const wanted = perSide > 1 ? blocks.filter(({ id }) => stations.has(id)) : [];
  if (wanted.length * perSide ** 2 > MOST_SMALL_BLOCKS) return null;
  const setUp = wanted.length > 0 && setUpCollocation(input);
  if (!setUp) return new Map();
  const { density } = input.settings.conventions;
  const smallBlockAt = ({ longitude, latitude }: Place) => blockAt("5m", longitude, latitude);
  const sites = wanted.flatMap((block) =>
    nodesOf(block, blockDegrees(input.nogap.size), perSide).map((place) => {
      const height = meanRelief(input.terrain, areaOfBlock(smallBlockAt(place)), density).odm;
      return { ...place, height, block };
    }),
  );
  const parts = collocate(setUp, sites, supportOf(setUp, "5m"), input.onProgress).map(
    ({ reference, geology, trend, signal }) => sumOfTerms([{ value: reference + geology, error: 0 }, trend, signal]),
  );
  return new Map(
    wanted.map(({ id }, index) => {
      const filled = new Set(stations.get(id)?.map(smallBlockAt).map(idOfBlock));
      return [id, averageOfSmaller(parts.slice(index * perSide ** 2, (index + 1) * perSide ** 2), filled.size)];
    }),
  );
}
