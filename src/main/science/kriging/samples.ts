// Kriging of a list of residuals about zero, as GRADE and GAIN need it: block by block, and with a value at every node.
import { CORRELATIONS, type Component, type CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { Covariance } from "../../../shared/domain/grade.ts";
import { dot } from "../../../shared/numbers.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { bisect } from "../regression/bisect.ts";
import { createTabulator } from "./covariance-table.ts";
import { createData } from "./data.ts";
import { PRIOR_COVARIANCE } from "./fitting.ts";
import { createKriging } from "./kriging.ts";
import { fitModel } from "./model.ts";
import { chord, type Place, pointOf, positionsOf } from "./points.ts";
import { scrambledOrder } from "./scrambling.ts";

export interface Sample extends Place {
  value: number;
  /** Variance beyond the noise that is common to all. */
  noise?: number;
}

/** Fewer samples cannot show the shape of a covariance. */
const LEAST_FOR_SHAPE = 40;
/** A borrowed covariance counts as so many samples in setting its own size. */
const BORROWED_WEIGHT = 5;
/** The observations that a block is interpolated from. A block is its own tile here, so fewer serve than in collocation. */
const MEMBERS = 140;
const NO_TREND = { coefficients: new Float64Array(), covariances: [] };
const tabulate = createTabulator(null);

function dataOf(samples: Sample[]) {
  const order = scrambledOrder(
    positionsOf(samples),
    samples.map(({ value }) => value),
  );
  const scrambled = Array.from(order, (index) => samples[index]);
  const column = (read: (sample: Sample) => number) => Float64Array.from(scrambled, read);
  return createData(
    positionsOf(scrambled),
    column(({ value }) => value),
    column(({ noise = 0 }) => noise),
  );
}

/** Fitted to the samples. If they are few, they only scale that of a `wider` region, or else the prior one. */
export function covarianceOf(samples: Sample[], wider = PRIOR_COVARIANCE): CovarianceModel {
  const borrows = samples.length < LEAST_FOR_SHAPE;
  const choices = { tabulate, hasSatellite: false, covariance: borrows ? wider : null };
  const model = samples.length > 0 ? fitModel(dataOf(samples), choices) : null;
  if (!model || !borrows) return model?.covariance ?? wider;
  // The line that they are residuals from has taken two degrees of freedom.
  const scale =
    (samples.length * model.meanSquare + BORROWED_WEIGHT) / (Math.max(samples.length - 2, 0) + BORROWED_WEIGHT);
  const components = wider.components.map((component) => ({ ...component, variance: scale * component.variance }));
  return { ...wider, components, noise: scale * wider.noise };
}

export function summariseCovariance({ components, noise }: CovarianceModel): Covariance {
  const partAt = ({ kind, variance, range }: Component, distance: number) =>
    variance * CORRELATIONS[kind](distance / range);
  const at = (distance: number) => components.reduce((sum, component) => sum + partAt(component, distance), 0);
  const range = bisect((distance) => at(distance) < at(0) / Math.E, 0.001, 20_000);
  return { sill: at(0), range, nugget: noise, isSmooth: components.every(({ kind }) => kind !== "markov-1") };
}

export interface Interpolation {
  /** At each target. */
  values: number[];
  /** The standard error of their mean. */
  meanError: number;
  /** How much of that mean rests on the assumed mean of zero, and not on samples: from about 0 to 1. */
  priorWeight: number;
}

/** Returns a function that interpolates at targets which lie close together, as in a block. */
export function createInterpolator(samples: Sample[], covariance: CovarianceModel) {
  const model = { table: tabulate(covariance), noise: covariance.noise, trend: NO_TREND, isAdaptive: false };
  const kriging = createKriging(dataOf(samples), model);
  return (targets: Place[]): Interpolation => {
    const centre = {
      longitude: meanOf(targets.map((target) => target.longitude)),
      latitude: meanOf(targets.map((target) => target.latitude)),
    };
    const radiusKm = Math.max(...targets.map((target) => chord(pointOf(centre), pointOf(target))));
    const { members, solve } = kriging.around({ centre, radiusKm }, MEMBERS);
    const placeSets = [targets, ...targets.map((target) => [target])];
    const { residuals, covariances, columns, errorCovariance } = solve(placeSets, [members.map(() => 1)]);
    return {
      values: covariances.slice(1).map((own) => dot(own, residuals)),
      meanError: Math.sqrt(Math.max(errorCovariance(0, 0), 0)),
      priorWeight: 1 - dot(columns[0], covariances[0]),
    };
  };
}
