import type { ComponentKind, CovarianceModel } from "../../../shared/domain/collocation.ts";
import { minimise } from "../regression/minimise.ts";
import { LEFT_BY_SATELLITE, REFERENCE_VARIANCE } from "./covariance-table.ts";
import type { Prepared } from "./prepared.ts";

/** A short and a long scale, and noise. Variances are mGal², ranges km. */
const PARAMETERS = [
  { start: 100, least: 0.01, most: 1e5, isVariance: true },
  { start: 10, least: 1, most: 300 },
  { start: 200, least: 0.01, most: 1e5, isVariance: true },
  { start: 80, least: 15, most: 1500 },
  { start: 2, least: 0.01, most: 1e4, isVariance: true },
  // What a satellite model leaves, and its error. Thin data can hardly tell these from zero, which would understate errors.
  { start: LEFT_BY_SATELLITE, least: 0.001, most: 1, spread: 0.5 },
  { start: REFERENCE_VARIANCE, least: 0.01, most: 1e3, spread: 0.5 },
];
/** The prior standard deviation of each parameter's logarithm about the start. It matters only where data are few. */
const PRIOR_SPREAD = 2;
/** The fall in deviance for each observation that the smoother kinds must bring: 4 and 10 % off the error of the next station. */
const DECISIVE_GAIN = { middling: -2 * Math.log(0.96), smoothest: -2 * Math.log(0.9) };
/** Of the deviance for each observation: for a fit, and for a first look at one. */
const TOLERANCE = { fine: 0.0004, coarse: 0.015 };

function modelOf(kind: ComponentKind, logarithms: number[]): CovarianceModel {
  const [shortVariance, shortRange, longVariance, longRange, noise, leftBySatellite, referenceVariance] =
    logarithms.map((logarithm, index) => {
      const { least, most } = PARAMETERS[index];
      return Number(Math.min(Math.max(Math.exp(logarithm), least), most).toPrecision(4));
    });
  return {
    components: [
      { kind, variance: shortVariance, range: shortRange },
      { kind, variance: longVariance, range: longRange },
    ],
    noise,
    polynomial: null,
    ...(leftBySatellite !== undefined && { leftBySatellite, referenceVariance }),
  };
}

/** The sum of two components of one kind, and the noise, that the data make most likely. */
export function fitModel(prepared: Prepared): CovarianceModel {
  return fitKind(chooseKind(prepared), TOLERANCE.fine, prepared).model;
}

/**
 * A smoother kind must earn its place: it carries the gradient between two stations far beyond them, which spoils block means in
 * rough geology. Known means have been smoothed by averaging, so the roughest kind is not for them.
 */
function chooseKind(prepared: Prepared): ComponentKind {
  const devianceOf = (kind: ComponentKind) => {
    const { deviance, count } = fitKind(kind, TOLERANCE.coarse, prepared);
    return deviance / count;
  };
  const [rough, middling] = [devianceOf("markov-1"), devianceOf("whittle")];
  const isSmooth = prepared.areMeans || rough - middling > DECISIVE_GAIN.middling;
  if (!isSmooth) return "markov-1";
  const smoothest = devianceOf("markov-2");
  return smoothest < middling && rough - smoothest > DECISIVE_GAIN.smoothest ? "markov-2" : "whittle";
}

function fitKind(kind: ComponentKind, tolerance: number, { likelihood, tabulate, satelliteDegree }: Prepared) {
  const evaluate = (logarithms: number[]) => {
    const model = modelOf(kind, logarithms);
    return likelihood(tabulate(model), model.noise);
  };
  const prior = (satelliteDegree === null ? PARAMETERS.slice(0, -2) : PARAMETERS).map(({ start }) => Math.log(start));
  const penalty = (logarithms: number[]) =>
    logarithms.reduce(
      (sum, value, index) => sum + ((value - prior[index]) / (PARAMETERS[index].spread ?? PRIOR_SPREAD)) ** 2,
      0,
    );
  // First bring the variances to the data's size, so that the search starts near its end.
  const { meanSquare, count } = evaluate(prior);
  const scale = Math.log(Math.min(Math.max(meanSquare, 0.01), 100));
  const start = prior.map((value, index) => (PARAMETERS[index].isVariance ? value + scale : value));
  const best = minimise((logarithms) => evaluate(logarithms).deviance + penalty(logarithms), start, tolerance * count);
  return { model: modelOf(kind, best), ...evaluate(best) };
}
