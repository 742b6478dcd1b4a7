import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import { type Departure, findBlunders } from "./blunders.ts";
import type { Tabulator } from "./covariance-table.ts";
import { type KrigingData, residualsOf } from "./data.ts";
import { fitCovariance, PRIOR_COVARIANCE } from "./fitting.ts";
import { createLikelihood } from "./likelihood.ts";
import { type Conditioning, conditioningSets } from "./ordering.ts";
import { createSampleVariance } from "./sample-variance.ts";

export interface ModelChoices {
  tabulate: Tabulator;
  hasSatellite: boolean;
  /** Null fits it. */
  covariance: CovarianceModel | null;
}

/** A covariance with its table, and the trend under it. Null if the covariance is not positive definite on these data. */
export function fitModel(data: KrigingData, choices: ModelChoices, { sets, closeSpacing } = conditioningSets(data)) {
  const { tabulate, hasSatellite } = choices;
  const likelihood = createLikelihood(data, sets);
  const covariance = choices.covariance ?? fitCovariance({ data, likelihood, tabulate, hasSatellite, closeSpacing });
  const table = tabulate(covariance);
  const { deviance, trend, meanSquare } = likelihood.evaluate(table, covariance.noise);
  return Number.isNaN(deviance) ? null : { covariance, table, noise: covariance.noise, trend, meanSquare };
}

export type Model = NonNullable<ReturnType<typeof fitModel>>;

/** A blunder's standard error is taken as so many times its departure, which leaves it next to no weight. */
const ERROR_PER_DEPARTURE = 3;

export function downweighted(data: KrigingData, blunders: Map<number, Departure>): KrigingData {
  const noises = data.noises.slice();
  for (const [index, { value }] of blunders) noises[index] += (ERROR_PER_DEPARTURE * value) ** 2;
  return { ...data, noises };
}

/** The same with little weight on blunders, and those by the observation's index. */
export function fitRobustly(
  data: KrigingData,
  choices: ModelChoices,
  conditioning: Conditioning = conditioningSets(data),
) {
  const blundersUnder = ({ table, noise, trend }: Model) =>
    findBlunders(data, residualsOf(data, trend.coefficients), table, noise);
  // Blunders would spoil the fit that is to find them, so the plainest are first found under the prior covariance.
  const prior = fitModel(data, { ...choices, covariance: PRIOR_COVARIANCE }, conditioning);
  if (!prior) return null;
  const sampled = new Set([...conditioning.sets.flat(), ...createSampleVariance(data).sample]);
  const residuals = residualsOf(data, prior.trend.coefficients);
  const plainest = findBlunders(data, residuals, prior.table, prior.noise, sampled);
  const model = fitModel(downweighted(data, plainest), choices, conditioning);
  return model && { model, blunders: blundersUnder(model) };
}
