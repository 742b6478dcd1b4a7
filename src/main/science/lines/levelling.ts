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
const [FIRST_DAMPING, LEAST_DAMPING] = [1e-3, 1e-7];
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

/** The units that meet at a crossing. */
type Link = [number, number];
type Fit = ReturnType<typeof createSparseFit>;

/**
 * Each unknown is held to zero, since crossings cannot show a group's level. Shifts are held only faintly, so they are those of
 * least squares. Curves are held by the ratio of the variance left to the variance at first, lest one with few crossings
 * be bent to fit their noise.
 */
function fitRobustly(fit: Fit, model: ErrorModel, differences: Float64Array) {
  const rawVariance = meanOf(differences.map((difference) => difference ** 2));
  // After an exact fit, all that is left is the pull of the damping. That must not pass for blunders.
  const leastScatter = Math.sqrt(LEAST_DAMPING * rawVariance);
  // The fit takes up a share of the scatter.
  const freedom = Math.max(1 - model.count / differences.length, 0.1);
  const weights = new Float64Array(differences.length + model.smoothness.length).fill(1);
  let solution: Float64Array = new Float64Array(model.count);
  let damping = model.hasCurves ? FIRST_DAMPING : LEAST_DAMPING;
  for (let round = 0; ; round++) {
    solution = fit.solve(weights.fill(damping, differences.length), damping, solution);
    if (round === ROUNDS) return { solution, weights, damping };
    const sizes = fit.residualsOf(solution).subarray(0, differences.length).map(Math.abs);
    const scatter = Math.max((NORMAL_SPREAD * (median(sizes) ?? 0)) / Math.sqrt(freedom), leastScatter);
    weights.set(sizes.map((size) => Math.min((HUBER_LIMIT * scatter) / size, 1) || 1));
    if (model.hasCurves) damping = Math.min(scatter ** 2 / rawVariance, 1) || 1;
  }
}

/** Gives each group of connected lines a mean shift of zero, which so faint a damping leaves to rounding. */
function centreShifts(shifts: Float64Array, links: Link[]): void {
  const groups = groupsOf(shifts.length, links);
  for (const members of Map.groupBy(shifts.keys(), (unit) => groups[unit]).values()) {
    const level = meanOf(members.map((unit) => shifts[unit]));
    for (const unit of members) shifts[unit] -= level;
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
  links: Link[],
  { solution, weights, damping }: ReturnType<typeof fitRobustly>,
) {
  const heldOut = unknowns(links.length);
  for (const [fold, hidden] of Map.groupBy(links.keys(), foldOf)) {
    const seen = links.filter((_, index) => foldOf(index) !== fold);
    const groups = groupsOf(model.units.length, seen);
    const seenWeights = weights.slice();
    for (const index of hidden) seenWeights[index] = 0;
    const residuals = fit.residualsOf(fit.solve(seenWeights, damping, solution));
    for (const index of hidden) {
      const [one, other] = links[index];
      if (groups[one] === groups[other]) heldOut[index] = residuals[index];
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
  const unitOf = ({ before }: Pass) => model.unitOfReading[before];
  const links = crossings.map(({ first, second }): Link => [unitOf(first), unitOf(second)]);
  if (!model.hasCurves) centreShifts(fitted.solution, links);
  const errorAt = (unit: number, time: number) => {
    const { unknowns: own, factors } = model.termsAt(unit, time);
    return own.reduce((sum, unknown, term) => sum + factors[term] * fitted.solution[unknown], 0);
  };
  const errors = new Float64Array(course.tracks.time.length);
  for (const [unit, { pieces, start }] of model.units.entries()) {
    for (const { from, to } of pieces) {
      if (Number.isNaN(start)) errors.fill(errorAt(unit, start), from, to);
      else for (let index = from; index < to; index++) errors[index] = errorAt(unit, course.tracks.time[index]);
    }
  }
  const curves = model.units.flatMap(({ start, end }, unit) => {
    const time = range(CURVE_POINTS + 1).map((step) => start + ((end - start) * step) / CURVE_POINTS);
    return end > start ? [{ time, value: time.map((at) => errorAt(unit, at)) }] : [];
  });
  return {
    errors,
    fitted: fit.residualsOf(fitted.solution).slice(0, crossings.length),
    heldOut: holdOut(fit, model, links, fitted),
    curves,
  };
}
