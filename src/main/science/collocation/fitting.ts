import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import { minimise } from "../regression/minimise.ts";
import type { Tabulator } from "./covariance-table.ts";
import type { Likelihood } from "./likelihood.ts";

/** A short and a long scale, and noise, as a start. Variances are mGal², ranges km. */
const START = [100, 10, 200, 80, 2];
const LIMITS = [
  [0.01, 1e5],
  [1, 300],
  [0.01, 1e5],
  [15, 1500],
  [0.01, 1e4],
];
/** The prior standard deviation of each parameter's logarithm about the start. It matters only where data are few. */
const PRIOR_SPREAD = 2;

function modelOf(logarithms: number[]): CovarianceModel {
  const values = logarithms.map((logarithm, index) =>
    Math.min(Math.max(Math.exp(logarithm), LIMITS[index][0]), LIMITS[index][1]),
  );
  const [shortVariance, shortRange, longVariance, longRange, noise] = values.map((value) =>
    Number(value.toPrecision(4)),
  );
  return {
    components: [
      { kind: "markov-2", variance: shortVariance, range: shortRange },
      { kind: "markov-2", variance: longVariance, range: longRange },
    ],
    noise,
    polynomial: null,
  };
}

/** The sum of two second-order Markov components, and the noise, that the data make most likely. */
export function fitModel(likelihood: Likelihood, tabulate: Tabulator): CovarianceModel {
  const evaluate = (logarithms: number[]) => {
    const model = modelOf(logarithms);
    return likelihood(tabulate(model), model.noise);
  };
  const prior = START.map(Math.log);
  const penalty = (logarithms: number[]) =>
    logarithms.reduce((sum, value, index) => sum + ((value - prior[index]) / PRIOR_SPREAD) ** 2, 0);
  // First bring the variances to the data's size, so that the search starts near its end.
  const scale = Math.log(Math.min(Math.max(evaluate(prior).meanSquare, 0.01), 100));
  const start = prior.map((value, index) => (index % 2 === 0 ? value + scale : value));
  return modelOf(minimise((logarithms) => evaluate(logarithms).deviance + penalty(logarithms), start, 0.3));
}
