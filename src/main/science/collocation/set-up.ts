import { range } from "d3-array";
import type { CollocationOptions, CovarianceModel } from "../../../shared/domain/collocation.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { createKriging, type Kriging } from "../kriging/kriging.ts";
import { solveLocally } from "../kriging/local-system.ts";
import { type MethodInput, ON_LAND } from "../results/method-input.ts";
import { weighData } from "./blunders.ts";
import { type Prepared, prepareData } from "./prepared.ts";

/** Km: the radius of the neighbourhoods on which a polynomial is tried. */
const TRIAL_RADIUS = 80;

function setUpWith(input: MethodInput, prepared: Prepared, options: CollocationOptions) {
  const fitted = weighData(input, prepared, options);
  if (!fitted) return null;
  const { data, model, blunders } = fitted;
  // A polynomial might not stay valid under a local distortion.
  const kriging = createKriging(data, { ...model, isAdaptive: options.localScale && !model.covariance.polynomial });
  return isPositiveDefinite(prepared, kriging, model.covariance) ? { prepared, data, model, kriging, blunders } : null;
}

/** Collocation as a project's choices have it. A model of the analyst's that is not positive definite gives way to a fitted one. */
export function setUpCollocation(
  input: MethodInput,
  takes = ON_LAND,
  options = optionsOf(input.methods, "collocation"),
) {
  const prepared = prepareData(input, options, takes);
  if (!prepared) return null;
  const chosen = setUpWith(input, prepared, options);
  if (chosen) return { ...chosen, warnings: prepared.trend.warnings };
  const fitted = options.model && setUpWith(input, prepared, { ...options, model: null });
  const warning = "The chosen covariance is not positive definite on these data, so a fitted one is used.";
  return fitted && { ...fitted, warnings: [warning, ...prepared.trend.warnings] };
}

export type SetUp = NonNullable<ReturnType<typeof setUpCollocation>>;

/** Sums of components always are. A polynomial is tried on the neighbourhoods of some of the data. */
export function isPositiveDefinite({ tabulate, observations }: Prepared, kriging: Kriging, model: CovarianceModel) {
  if (!model.polynomial) return true;
  const table = tabulate(model);
  const { longitude, latitude } = observations;
  return evenSample(range(longitude.length), 20).every((index) => {
    const centre = { longitude: longitude[index], latitude: latitude[index] };
    const data = kriging.membersIn({ centre, radiusKm: TRIAL_RADIUS });
    return !solveLocally({ data, table }).residuals.some(Number.isNaN);
  });
}
