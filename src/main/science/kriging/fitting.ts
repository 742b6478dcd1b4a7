import type { ComponentKind, CovarianceModel } from "../../../shared/domain/collocation.ts";
import { dot } from "../../../shared/numbers.ts";
import { type Cost, descend } from "../regression/descend.ts";
import { LEFT_BY_SATELLITE, REFERENCE_VARIANCE, type Tabulator } from "./covariance-table.ts";
import { type KrigingData, residualsOf } from "./data.ts";
import type { Likelihood } from "./likelihood.ts";
import { createSampleVariance } from "./sample-variance.ts";

/** Smooth components, a factor of about three apart, add up to any power law that a gravity field follows. */
const KIND: ComponentKind = "markov-2";
const RANGES_KM = [0.1, 0.3, 1, 3, 10, 30, 100, 300];
/** Shorter ranges than this share of the close spacing cannot be told from noise. Sparse data still keep those from `most` km up. */
const SHORTEST = { share: 0.2, most: 30 };

/**
 * The priors, which matter only where data are few, and at distances that they do not span. Variance grows by 1 mGal² a
 * km up to 100 km, as with Wilcox's scatter of 15 mGal between 1° blocks. The logarithms of the variances stray from that by
 * `spread`, and those of neighbouring ranges together.
 */
const SIGNAL_PRIOR = { varianceAt: (range: number) => Math.min(range, 100), spread: 2.5, correlation: 0.85 };
const NOISE_PRIOR = { median: 1, spread: 2 };
/** Thin data can hardly tell what a satellite model leaves, or its error, from zero, which would understate errors. */
const SATELLITE_PRIORS = [LEFT_BY_SATELLITE, REFERENCE_VARIANCE].map((median) => ({ median, spread: 0.5 }));

/** mGal². Gravimeters and heights allow no less noise, and no field on Earth has more variance at one range. */
const [NOISE_FLOOR, MOST_VARIANCE] = [0.0025, 1e4];
/** The likelihood hardly fixes the longest ranges, so the model is also held to the data's variance, to within this share. */
const VARIANCE_TOLERANCE = 0.05;
/** Of the deviance, in which a change of 1 is one standard error. */
const TOLERANCE = 0.2;

/** What to expect of a gravity field before it is seen. */
export const PRIOR_COVARIANCE: CovarianceModel = {
  components: RANGES_KM.map((range) => ({ kind: KIND, variance: SIGNAL_PRIOR.varianceAt(range), range })),
  noise: NOISE_PRIOR.median,
  polynomial: null,
};

export interface FitInput {
  data: KrigingData;
  likelihood: Likelihood;
  tabulate: Tabulator;
  hasSatellite: boolean;
  /** Km between the closer observations. */
  closeSpacing: number;
}

/**
 * The covariance as a function of its parameters, which are logarithms: of each range's variance, of the noise, and then of
 * the satellite model's two. It is a sum of fixed tables, the `basis`: each component's whole, each as a perfect satellite model
 * would leave it, and the reference's error.
 */
function parametrise(ranges: number[], entries: number, { tabulate, hasSatellite }: FitInput) {
  const count = ranges.length;
  const tableOf = (range: number, variance: number, leftBySatellite: number, referenceVariance: number) => {
    const components = [{ kind: KIND, variance, range }];
    return tabulate({ components, noise: 0, polynomial: null, leftBySatellite, referenceVariance }, entries);
  };
  const whole = ranges.map((range) => tableOf(range, 1, 1, 0));
  const basis = hasSatellite
    ? [...whole, ...ranges.map((range) => tableOf(range, 1, 0, 0)), tableOf(1, 0, 0, 1)]
    : whole;

  function at(logarithms: number[]) {
    const variances = logarithms.slice(0, count).map(Math.exp);
    const [freeNoise, share = 1, referenceVariance] = logarithms.slice(count).map(Math.exp);
    const left = Math.min(share, 1);
    const amounts = [
      ...variances.map((each) => left * each),
      ...variances.map((each) => (1 - left) * each),
      referenceVariance,
    ];
    /** From the slopes of some function against the amount of each table, and against the noise. */
    function gradientFrom(slopes: number[], ofNoise: number): number[] {
      const ofVariances = variances.map(
        (_, k) => amounts[k] * slopes[k] + amounts[count + k] * (slopes[count + k] ?? 0),
      );
      if (!hasSatellite) return [...ofVariances, freeNoise * ofNoise];
      const ofLeft = variances.reduce((sum, _, k) => sum + amounts[k] * (slopes[k] - slopes[count + k]), 0);
      return [...ofVariances, freeNoise * ofNoise, ofLeft, referenceVariance * slopes[2 * count]];
    }
    const table = new Float64Array(basis[0].length);
    for (const [part, values] of basis.entries()) {
      for (let entry = 0; entry < table.length; entry++) table[entry] += amounts[part] * values[entry];
    }
    return { variances, noise: NOISE_FLOOR + freeNoise, left, referenceVariance, amounts, table, gradientFrom };
  }
  return { basis, at };
}

/** −2 log of the priors, but for a constant. `count` of the departures from them are the ranges'. */
function penaltyAt(departures: number[], count: number) {
  const { spread, correlation } = SIGNAL_PRIOR;
  const others = [NOISE_PRIOR, ...SATELLITE_PRIORS];
  const gradient = departures.map(() => 0);
  let value = 0;
  for (const [index, departure] of departures.entries()) {
    const carried = index > 0 && index < count ? correlation : 0;
    const variance = (index < count ? spread : others[index - count].spread) ** 2 * (1 - carried ** 2);
    const surprise = departure - carried * (departures[index - 1] ?? 0);
    value += surprise ** 2 / variance;
    gradient[index] += (2 * surprise) / variance;
    if (carried > 0) gradient[index - 1] -= (2 * carried * surprise) / variance;
  }
  return { value, gradient };
}

/** The variances at fixed ranges, and the noise, that the data make most likely. */
export function fitCovariance(input: FitInput): CovarianceModel {
  const { data, likelihood, hasSatellite, closeSpacing } = input;
  const ranges = RANGES_KM.filter((range) => range >= Math.min(SHORTEST.share * closeSpacing, SHORTEST.most));
  const sampleVariance = createSampleVariance(data);
  const { basis, at } = parametrise(ranges, Math.max(likelihood.entries, sampleVariance.entries), input);
  const aboutMean = basis.map((table) => table[0] - sampleVariance.varianceOfMean(table));
  const others = [NOISE_PRIOR, ...(hasSatellite ? SATELLITE_PRIORS : [])];
  const prior = [...ranges.map(SIGNAL_PRIOR.varianceAt), ...others.map((each) => each.median)].map(Math.log);
  function evaluate(logarithms: number[]) {
    const { table, noise } = at(logarithms);
    return likelihood.evaluate(table, noise);
  }

  /** Without the `observed` variance, the model is not held to one. */
  function costAt(logarithms: number[], observed?: number): Cost {
    const { table, noise, amounts, gradientFrom } = at(logarithms);
    const { deviance, slopes } = likelihood.evaluate(table, noise);
    const penalty = penaltyAt(
      logarithms.map((value, index) => value - prior[index]),
      ranges.length,
    );
    const expected = dot(aboutMean, amounts) + noise + sampleVariance.ownNoise;
    const misfit = observed ? Math.log(expected / observed) / VARIANCE_TOLERANCE : 0;
    const ofExpected = (2 * misfit) / (VARIANCE_TOLERANCE * expected);
    function gradient(): number[] {
      const against = slopes();
      const ofTables = basis.map((values, part) => dot(against.table, values) + ofExpected * aboutMean[part]);
      return gradientFrom(ofTables, against.noise + ofExpected).map((slope, index) => slope + penalty.gradient[index]);
    }
    return { value: deviance + penalty.value + misfit ** 2, gradient };
  }

  // First bring the variances to the data's size, so that the search starts near its end.
  const size = Math.log(Math.max(evaluate(prior).meanSquare, 0.001));
  const start = prior.map((value, index) => (index <= ranges.length ? value + size : value));
  // Each variance is told by about one in thirty of the observations, and by its prior.
  const curvature = 2 + likelihood.count / 30;
  const likeliest = descend(costAt, start, curvature, 5 * TOLERANCE);
  const observed = sampleVariance.observed(residualsOf(data, evaluate(likeliest).trend.coefficients));
  const best = descend((logarithms) => costAt(logarithms, observed + NOISE_FLOOR), likeliest, curvature, TOLERANCE);

  const { variances, noise, left, referenceVariance } = at(best);
  const rounded = (variance: number) => Number(Math.min(variance, MOST_VARIANCE).toPrecision(3));
  return {
    components: ranges.map((range, index) => ({ kind: KIND, variance: rounded(variances[index]), range })),
    noise: rounded(noise),
    polynomial: null,
    ...(hasSatellite && { leftBySatellite: rounded(left), referenceVariance: rounded(referenceVariance) }),
  };
}
