import type { CollocationFit, ComponentKind, CovarianceModel, EmpiricalCovariance } from "../domain/collocation.ts";
import type { Plot, Series, Tone } from "../domain/plot.ts";
import { polynomialAt } from "../numbers.ts";
import { countOf, formatNumber, formatSignificant } from "../text.ts";
import { axisFor, curve, dots, logarithmicAxisFor } from "./plots.ts";
import type { NumericQuantity } from "./quantities.ts";
import { textTable } from "./text-table.ts";

export const COMPONENT_NAMES: Record<ComponentKind, string> = {
  "markov-1": "Markov 1",
  whittle: "Whittle",
  "markov-2": "Markov 2",
  hirvonen: "Hirvonen",
  gaussian: "Gaussian",
};

const COMPONENT_FORMULAS: Record<ComponentKind, string> = {
  "markov-1": "C₀ exp(−s/d)",
  whittle: "C₀ (s/d) K₁(s/d)",
  "markov-2": "C₀ (1 + s/d) exp(−s/d)",
  hirvonen: "C₀ / (1 + s²/d²)",
  gaussian: "C₀ exp(−s²/d²)",
};

export const SATELLITE_COVARIANCE_NOTE =
  "Variances are those of the whole signal. The curve shows what the satellite model leaves of it.";

export const LIKELIHOOD_NOTE =
  "It is fitted by restricted likelihood, at all distances alike, and held to the variance of the data. The covariance is plotted about their mean.";

export const SEA_FIT_NOTE =
  "Sea blocks have a trend and a covariance of their own, fitted to the data at sea and along the coast.";

export const TREND: NumericQuantity = {
  label: "Trend",
  symbol: "Trend",
  unit: "mGal",
  decimals: 1,
  scale: "sequential",
  read: ({ prediction }) => (prediction.method === "collocation" ? prediction.terms.basic.value : null),
};

type Direction = Exclude<keyof EmpiricalCovariance, "distances">;

/** A class without pairs has no point. */
function classDots(name: string, tone: Tone, empirical: EmpiricalCovariance, direction: Direction) {
  const values = empirical[direction];
  const filled = [...values.keys()].filter((index) => Number.isFinite(values[index]));
  return dots(name, tone, filled, (index) => [empirical.distances[index], values[index], ""]);
}

/** Both plots have the same axes, so that they can be read against each other. */
function plotWithModel(title: string, fit: CollocationFit, series: Series[]): Plot {
  const { overall, eastWest, northSouth } = fit.empirical;
  const { distances, values } = fit.curve;
  return {
    title,
    x: axisFor("Distance, km", distances),
    y: axisFor("Covariance, mGal²", [0, ...values, ...overall, ...eastWest, ...northSouth].filter(Number.isFinite)),
    series: [...series, curve("Model", "fit", distances, values)],
    dividers: [],
  };
}

function polynomialSeries({ model, polynomial, curve: { distances } }: CollocationFit): Series[] {
  if (model.polynomial || !polynomial?.model.polynomial) return [];
  const { reach, coefficients } = polynomial.model.polynomial;
  const within = distances.filter((distance) => distance <= reach);
  const valueAt = (distance: number) => polynomialAt(coefficients, distance / reach);
  return [curve("Rapp's polynomial", "muted", within, within.map(valueAt))];
}

/** It shows the short distances, which a plot of the covariance squeezes into its first class. */
function variogramPlots({ variogram: { distances, empirical, model } }: CollocationFit): Plot[] {
  const classes = [...distances.keys()].filter((index) => empirical[index] > 0 && model[index] > 0);
  if (classes.length < 2) return [];
  const [x, observed, modelled] = [distances, empirical, model].map((values) => classes.map((index) => values[index]));
  const points = dots("Empirical", "primary", x, (distance, index) => [distance, observed[index], ""]);
  return [
    {
      title: "Variogram of the residuals",
      x: logarithmicAxisFor("Distance, km", x),
      y: logarithmicAxisFor("Semivariance, mGal²", [...observed, ...modelled]),
      series: [points, curve("Model, with noise", "fit", x, modelled)],
      dividers: [],
    },
  ];
}

export function covariancePlots(fit: CollocationFit): Plot[] {
  return [
    ...variogramPlots(fit),
    plotWithModel("Covariance of the residuals", fit, [
      ...polynomialSeries(fit),
      classDots("Empirical", "primary", fit.empirical, "overall"),
    ]),
    plotWithModel("East-west against north-south", fit, [
      classDots("East-west", "primary", fit.empirical, "eastWest"),
      classDots("North-south", "secondary", fit.empirical, "northSouth"),
    ]),
  ];
}

export function empiricalTable({ empirical }: CollocationFit) {
  const column = (values: number[]) => ({
    decimals: 1,
    number: (index: number) => (Number.isFinite(values[index]) ? values[index] : null),
  });
  return textTable("Empirical covariance", [...empirical.distances.keys()], String, {
    "Distance, km": column(empirical.distances),
    "Overall, mGal²": column(empirical.overall),
    "East-west, mGal²": column(empirical.eastWest),
    "North-south, mGal²": column(empirical.northSouth),
  });
}

export function modelTable({ components, polynomial }: CovarianceModel) {
  if (polynomial) {
    return textTable("Rapp's polynomial", [...polynomial.coefficients.entries()], ([power]) => String(power), {
      [`Power of distance ÷ ${formatNumber(polynomial.reach, 1)} km`]: { text: ([power]) => String(power) },
      "Coefficient, mGal²": { decimals: 3, number: ([, coefficient]) => coefficient },
    });
  }
  return textTable("Covariance model", [...components.entries()], ([index]) => String(index), {
    Component: { text: ([, { kind }]) => COMPONENT_NAMES[kind] },
    "At distance s": { text: ([, { kind }]) => COMPONENT_FORMULAS[kind] },
    "Variance C₀, mGal²": { figures: ([, { variance }]) => formatSignificant(variance) },
    "Range d, km": { decimals: 1, number: ([, { range }]) => range },
  });
}

export function trendTable({ trend }: CollocationFit) {
  return textTable("Terms of the trend", trend, ({ name }) => name, {
    Term: { text: ({ name }) => name },
    Coefficient: { figures: ({ value }) => formatSignificant(value) },
    "Standard error": { figures: ({ error }) => formatSignificant(error) },
  });
}

export function describeObservations({ observations }: CollocationFit): string {
  return `Collocation works from ${countOf(observations, "observation")}: repeats at one place count as one.`;
}
