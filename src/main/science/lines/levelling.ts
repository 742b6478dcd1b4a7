import { median, range } from "d3-array";
import type { Processing } from "../../../shared/domain/survey.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { type Course, type Flagger, unknowns } from "./course.ts";
import { type Crossing, interpolateAt, type Pass } from "./crossings.ts";
import { createErrorModel, type ErrorModel } from "./error-models.ts";
import { groupsOf } from "./groups.ts";
import { NORMAL_SPREAD } from "./misclosures.ts";
import { createSparseFit, type Equation } from "./sparse-fit.ts";

/** Beyond this many standard deviations, a misclosure pulls no harder (Huber 1964). */
const HUBER_LIMIT = 3;
const ROUNDS = 8;
const FOLDS = 10;
const LEAST_DAMPING = 1e-7;
const CURVE_POINTS = 100;

function equationOf(model: ErrorModel, { tracks }: Course, { first, second }: Crossing, target: number): Equation {
  const [one, other] = [first, second].map((pass) =>
    model.termsAt(model.unitOfReading[pass.before], interpolateAt(tracks.time, pass)),
  );
  return {
    unknowns: [...one.unknowns, ...other.unknowns],
    factors: [...one.factors, ...other.factors.map((factor) => -factor)],
    target,
  };
}

type Fit = ReturnType<typeof createSparseFit>;

/**
 * Each unknown is held to zero by the ratio of the variance left to the variance at first. That gives each connected group a
 * mean correction of zero, and keeps a line with few crossings from being bent to fit their noise.
 */
function fitRobustly(fit: Fit, model: ErrorModel, differences: Float64Array) {
  const rawVariance = meanOf(differences.map((difference) => difference ** 2));
  const weights = new Float64Array(differences.length + model.smoothness.length).fill(1);
  let solution: Float64Array = new Float64Array(model.count);
  let damping = 1e-3;
  for (let round = 0; ; round++) {
    solution = fit.solve(weights.fill(damping, differences.length), damping, solution);
    if (round === ROUNDS) return { solution, weights, damping };
    const sizes = fit.residualsOf(solution).subarray(0, differences.length).map(Math.abs);
    // The fit has taken up a share of the scatter.
    const freedom = Math.max(1 - model.count / differences.length, 0.1);
    const scatter = (NORMAL_SPREAD * (median(sizes) ?? 0)) / Math.sqrt(freedom);
    weights.set(sizes.map((size) => Math.min((HUBER_LIMIT * scatter) / size, 1) || 1));
    damping = Math.min(Math.max(scatter ** 2 / rawVariance, LEAST_DAMPING), 1) || 1;
  }
}

/** Spreads the crossings over the folds without falling in step with a regular pattern of lines. */
function foldOf(index: number): number {
  return Math.floor(FOLDS * ((index * 0.6180339887) % 1));
}

/** Each crossing's misclosure after a fit without its tenth of them; NaN where nothing else ties its two lines. */
function holdOut(
  fit: Fit,
  model: ErrorModel,
  crossings: Crossing[],
  { solution, weights, damping }: ReturnType<typeof fitRobustly>,
) {
  const unitOf = ({ before }: Pass) => model.unitOfReading[before];
  const links = crossings.map(({ first, second }): [number, number] => [unitOf(first), unitOf(second)]);
  const heldOut = unknowns(crossings.length);
  for (const fold of range(FOLDS)) {
    const isHidden = (index: number) => index < crossings.length && foldOf(index) === fold;
    const groups = groupsOf(
      model.units.length,
      links.filter((_, index) => !isHidden(index)),
    );
    const residuals = fit.residualsOf(
      fit.solve(
        weights.map((weight, index) => (isHidden(index) ? 0 : weight)),
        damping,
        solution,
      ),
    );
    for (const [index, [one, other]] of links.entries()) {
      if (isHidden(index) && groups[one] === groups[other]) heldOut[index] = residuals[index];
    }
  }
  return heldOut;
}

/** Fits the lines' errors to the misclosures. `errors` are to be taken off the readings. */
export function levelLines(
  course: Course,
  crossings: Crossing[],
  differences: Float64Array,
  processing: Processing,
  flag: Flagger,
) {
  const model = createErrorModel(course, crossings, processing, flag);
  const equations = crossings.map((crossing, index) => equationOf(model, course, crossing, differences[index]));
  const fit = createSparseFit([...equations, ...model.smoothness], model.count);
  const fitted = fitRobustly(fit, model, differences);
  const errorAt = (unit: number, time: number) => {
    const { unknowns: own, factors } = model.termsAt(unit, time);
    return own.reduce((sum, unknown, term) => sum + factors[term] * fitted.solution[unknown], 0);
  };
  const curves = model.units.flatMap(({ start, end }, unit) => {
    const time = range(CURVE_POINTS + 1).map((step) => start + ((end - start) * step) / CURVE_POINTS);
    return end > start ? [{ time, value: time.map((at) => errorAt(unit, at)) }] : [];
  });
  return {
    errors: course.tracks.time.map((time, index) => errorAt(model.unitOfReading[index], time)),
    fitted: fit.residualsOf(fitted.solution).slice(0, crossings.length),
    heldOut: holdOut(fit, model, crossings, fitted),
    curves,
  };
}
