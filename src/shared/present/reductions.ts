import { deviation, extent, mean } from "d3-array";
import type { Nettleton } from "../domain/nettleton.ts";
import type { Plot, Tone } from "../domain/plot.ts";
import type { GridRecord } from "../domain/records.ts";
import {
  GEOLOGIC_INPUT_NAMES,
  GEOLOGIC_INPUTS,
  hasGeologicTerm,
  listTerms,
  needsTerrain,
  REACH_KM,
  type Reductions,
  type StationTerms,
} from "../domain/reductions.ts";
import { meanOf } from "../statistics.ts";
import { countOf, formatNumber } from "../text.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { textTable } from "./text-table.ts";

/** A sentence or two for each option that is on. */
export function describeReductions(options: Reductions, grids: GridRecord[]): string[] {
  const geologicInputs = GEOLOGIC_INPUT_NAMES.flatMap((name) => {
    const [input, { label, unit }] = [options[name], GEOLOGIC_INPUTS[name]];
    if (!input) return [];
    if (input.kind === "value") return [`${label} ${input.value} ${unit}`];
    return [`${label} from ${grids.find(({ id }) => id === input.gridId)?.name}`];
  });
  const sentences = [
    options.secondOrder &&
      "Normal gravity falls by (0.3087691 − 0.0004398 sin²φ) h − 7.2125 × 10⁻⁸ h², in place of 0.3086 h.",
    options.atmosphere && "The atmospheric term, 0.874 − 9.9 × 10⁻⁵ h + 3.56 × 10⁻⁹ h², is added.",
    needsTerrain(options) &&
      `The terrain correction sums the elevation grid's cells out to ${REACH_KM} km, on a ` +
        `${options.curvature ? "sphere" : "plane"}. Added to the simple Bouguer anomaly it gives the complete one, ` +
        "and added to the free-air anomaly it gives Faye's.",
    options.curvature && `The curvature term turns the plate into a spherical cap of radius ${REACH_KM} km.`,
    options.marine && "The marine Bouguer anomaly fills the water under a station with rock.",
    hasGeologicTerm(options) &&
      `The geologic correction (3.7-18, 3.7-20) takes the ${geologicInputs.join("; ")}; ` +
        `and a basement of ${options.basementDensity} g/cm³.`,
    options.airy &&
      `Airy-Heiskanen roots hang from a crust of ${options.crustThickness} km, ` +
        `with a contrast of ${options.rootContrast} g/cm³.`,
    options.pratt && `Pratt-Hayford compensation reaches ${options.compensationDepth} km below sea level.`,
    options.predictOnComplete &&
      "Prediction runs on complete Bouguer anomalies. The local elevation correction is left out, and each block's " +
        "mean terrain term T is restored: free-air = Bouguer + 2πGρ ODM − T.",
  ];
  return sentences.filter((sentence) => sentence !== false);
}

export function termsTable(terms: StationTerms) {
  const rows = listTerms(terms)
    .map((term) => ({ ...term, values: term.values.filter((value) => !Number.isNaN(value)) }))
    .filter(({ values }) => values.length > 0);
  return textTable("Terms at the stations", rows, ({ name }) => name, {
    Term: { text: ({ label, unit }) => `${label}, ${unit}` },
    Stations: { decimals: 0, number: ({ values }) => values.length },
    Least: { decimals: 2, number: ({ values }) => extent(values)[0] },
    Mean: { decimals: 2, number: ({ values }) => mean(values) },
    Greatest: { decimals: 2, number: ({ values }) => extent(values)[1] },
    "Standard deviation": { decimals: 2, number: ({ values }) => deviation(values) },
  });
}

export function describeNettleton({ density, error, points }: Nettleton): string {
  return (
    `Nettleton's density is ${formatNumber(density, 2)} ± ${formatNumber(error, 2)} g/cm³, ` +
    `from ${countOf(points.length, "station")}.`
  );
}

const TRIALS: [change: number, Tone][] = [
  [-0.4, "secondary"],
  [0, "fit"],
  [0.4, "primary"],
];

/** The Bouguer anomaly for the best density and for one to either side, and the heights that it should not follow. */
export function nettletonPlots({ points, density }: Nettleton): Plot[] {
  const distances = points.map((point) => point.distance);
  const x = axisFor("Distance, km", distances);
  const trials = TRIALS.map(([change, tone]) => {
    const anomalies = points.map(({ freeAir, topography }) => freeAir - (density + change) * topography);
    const level = meanOf(anomalies);
    return { name: `${formatNumber(density + change, 2)} g/cm³`, tone, y: anomalies.map((value) => value - level) };
  });
  const heights = dots("Stations", "primary", points, ({ distance, height }) => [distance, height, ""]);
  const anomalies = trials.flatMap(({ y }) => y);
  return [
    {
      title: "Bouguer anomaly by density",
      x,
      y: axisFor("Less its mean, mGal", anomalies),
      series: trials.map(({ name, tone, y }) => curve(name, tone, distances, y)),
      dividers: [],
    },
    { title: "Heights along the profile", x, y: axisFor("Height, m", heights.y), series: [heights], dividers: [] },
  ];
}
