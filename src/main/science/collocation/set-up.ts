import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { evenSample, type MethodInput, ON_LAND } from "../results/method-input.ts";
import { type Collocator, createCollocator } from "./collocator.ts";
import { fitModel } from "./fitting.ts";
import { solveLocally } from "./local-system.ts";
import { type Prepared, prepareData } from "./prepared.ts";

/** The collocator for a project's choices. A model of the analyst's that is not positive definite gives way to a fitted one. */
export function setUpCollocation(
  input: MethodInput,
  takes = ON_LAND,
  options = optionsOf(input.methods, "collocation"),
) {
  const prepared = prepareData(input, options, takes);
  if (!prepared) return null;
  const attempt = (given: CovarianceModel | null) => {
    const model = given ?? fitModel(prepared);
    const collocator = createCollocator(prepared, model, options.localScale);
    return collocator && isPositiveDefinite(prepared, collocator, model) ? { prepared, model, collocator } : null;
  };
  const chosen = attempt(options.model);
  if (chosen) return { ...chosen, warnings: prepared.trend.warnings };
  const fitted = options.model && attempt(null);
  const warning = "The chosen covariance is not positive definite on these data, so a fitted one is used.";
  return fitted && { ...fitted, warnings: [warning, ...prepared.trend.warnings] };
}

export type SetUp = NonNullable<ReturnType<typeof setUpCollocation>>;

/** Sums of components always are. A polynomial is tried on the neighbourhoods of some of the data. */
export function isPositiveDefinite({ tabulate }: Prepared, collocator: Collocator, model: CovarianceModel): boolean {
  if (!model.polynomial) return true;
  const table = tabulate(model);
  return evenSample(collocator.residuals, 20).every((place) => {
    const { residuals } = solveLocally({ data: collocator.membersAround(place, 1), table, noise: model.noise });
    return !residuals.some(Number.isNaN);
  });
}
