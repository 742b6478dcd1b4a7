import type { CollocationOptions } from "../../../shared/domain/collocation.ts";
import { type Place, pointOf } from "../kriging/points.ts";
import type { DataFilter, MethodInput } from "../results/method-input.ts";
import { createTabulator } from "./covariance-table.ts";
import { createLikelihood, type Datum, MOST_FORERUNNERS } from "./likelihood.ts";
import { gatherObservations } from "./observations.ts";
import { createTrend, type Site } from "./trend.ts";

export const LEAST_OBSERVATIONS = 5;

/** The observations less their known parts, with their rows of the trend. Null if there are too few. */
export function prepareData(input: MethodInput, options: CollocationOptions, takes: DataFilter) {
  const { observations, areMeans } = gatherObservations(input, takes);
  const count = observations.bouguer.length;
  if (count < LEAST_OBSERVATIONS) return null;
  const siteAt = (index: number): Site => ({
    longitude: observations.longitude[index],
    latitude: observations.latitude[index],
    height: observations.height[index],
    block: input.nogap.blocks[observations.block[index]],
  });
  const fittedCount = Math.min(count, MOST_FORERUNNERS);
  const trend = createTrend(
    input,
    options,
    Array.from({ length: fittedCount }, (_, index) => siteAt(index)),
  );

  const known: ((Datum & Place) | undefined)[] = new Array(count);
  /** Made when first asked for, since a blind test of a large project needs few of them. */
  function datumAt(index: number): Datum & Place {
    known[index] ??= createDatum(siteAt(index), index);
    return known[index];
  }
  function createDatum(site: Site, index: number): Datum & Place {
    return {
      longitude: site.longitude,
      latitude: site.latitude,
      point: pointOf(site),
      value: observations.bouguer[index] - trend.referenceAt(site) - trend.geologyAt(site),
      noise: observations.noise[index],
      features: trend.features.map((feature) => feature.at(site)),
    };
  }

  // As they are scrambled, the first are spread over all the data.
  const sample = Array.from({ length: fittedCount }, (_, index) => datumAt(index));
  const satelliteDegree = options.reference && input.reference ? input.reference.degree : null;
  const spreads = trend.features.map((feature) => feature.spread);
  return {
    observations,
    datumAt,
    sample,
    likelihood: createLikelihood(sample, spreads),
    areMeans,
    trend,
    satelliteDegree,
    tabulate: createTabulator(satelliteDegree),
  };
}

export type Prepared = NonNullable<ReturnType<typeof prepareData>>;
