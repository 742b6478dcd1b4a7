import { range } from "d3-array";
import type { CollocationOptions } from "../../../shared/domain/collocation.ts";
import { createTabulator } from "../kriging/covariance-table.ts";
import { createData } from "../kriging/data.ts";
import type { DataFilter, MethodInput } from "../results/method-input.ts";
import { gatherObservations } from "./observations.ts";
import { createTrend, type Site } from "./trend.ts";

export const LEAST_OBSERVATIONS = 5;
/** As the observations are scrambled, the first so many show how the imported fields vary over them all. */
const SAMPLED_SITES = 2000;

/** The observations less their known parts, with the columns of the trend. Null if there are too few. */
export function prepareData(input: MethodInput, options: CollocationOptions, takes: DataFilter) {
  const { observations, observationOf, areMostlyMeans } = gatherObservations(input, takes);
  const count = observations.bouguer.length;
  if (count < LEAST_OBSERVATIONS) return null;
  const siteAt = (index: number): Site => ({
    longitude: observations.longitude[index],
    latitude: observations.latitude[index],
    height: observations.height[index],
    block: input.nogap.blocks[observations.block[index]],
  });
  const trend = createTrend(input, options, range(Math.min(count, SAMPLED_SITES)).map(siteAt));
  const values = new Float64Array(count);
  const columns = trend.features.map(({ spread }) => ({ spread, values: new Float32Array(count) }));
  for (let index = 0; index < count; index++) {
    const site = siteAt(index);
    values[index] = observations.bouguer[index] - trend.referenceAt(site) - trend.geologyAt(site);
    for (let column = 0; column < columns.length; column++)
      columns[column].values[index] = trend.features[column].at(site);
  }
  const satelliteDegree = options.reference && input.reference ? input.reference.degree : null;
  return {
    observations,
    observationOf,
    data: createData(observations, values, observations.noise, columns),
    areMostlyMeans,
    trend,
    satelliteDegree,
    tabulate: createTabulator(satelliteDegree),
  };
}

export type Prepared = NonNullable<ReturnType<typeof prepareData>>;
