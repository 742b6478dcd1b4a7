import {
  BAND_FIELD,
  type Correlation,
  type GradePoint,
  type GradeProvince,
  type GradeResult,
  type PairProfile,
  regionalPart,
  type Target,
} from "../domain/grade.ts";
import type { Plot } from "../domain/plot.ts";
import { rootMeanSquare } from "../statistics.ts";
import { countOf, formatNumber, formatSignificant } from "../text.ts";
import { describeBand, describeVariable } from "./derivation.ts";
import { axisFor, curve, dots, lineSeries } from "./plots.ts";
import { textTable } from "./text-table.ts";

const TARGET_NAMES: Record<Target, { symbol: string; unit: string }> = {
  bouguer: { symbol: "Δg_B", unit: "mGal" },
  density: { symbol: "σ_C", unit: "g/cm³" },
  root: { symbol: "ΔR", unit: "km" },
};

function stationDots(points: GradePoint[], fieldId: string, y: (point: GradePoint) => number) {
  const known = points.filter((point) => !Number.isNaN(point.fields[fieldId]));
  return dots("Stations", "primary", known, (point) => [point.fields[fieldId], y(point), point.blockId]);
}

/** Why a province's counts and plots hold fewer stations than were imported. Null where its plots hold them all. */
export function describeSample({ name, fit, points, stationCount }: GradeProvince): string | null {
  if (!fit || points.length === stationCount) return null;
  return (
    `The plots of ${name} show an even sample, ${points.length.toLocaleString("en-US")} of ${countOf(stationCount, "station")}. ` +
    "In crowded blocks, stations are merged or thinned before the fit."
  );
}

export function correlationPlot(
  { fields }: GradeResult,
  { points }: GradeProvince,
  target: Target,
  correlation: Correlation,
): Plot {
  const { fieldId, bands, regional } = correlation;
  const series = stationDots(
    points,
    fieldId,
    (point) => point.targets[target] - regionalPart(correlation, point.fields),
  );
  const name = describeVariable(fieldId, fields);
  const { symbol, unit } = TARGET_NAMES[target];
  return {
    title: name,
    x: { ...axisFor(name, series.x), isVerbatim: true },
    y: axisFor(`${symbol}${regional ? " less elevation" : ""}, ${unit}`, series.y),
    series: [series, ...bands.map(({ line }) => lineSeries("Fitted line", "fit", line))],
    dividers: [],
  };
}

export function gradeResidualPlot({ fields }: GradeResult, { points, fit }: GradeProvince): Plot {
  const series = stationDots(points, BAND_FIELD, (point) => point.residual);
  const x = axisFor(describeVariable(BAND_FIELD, fields), series.x);
  return {
    title: "Residuals against elevation",
    x,
    y: axisFor("Residual, mGal", series.y),
    series: [curve("Fitted line", "fit", x.range, [0, 0]), series],
    dividers: fit?.targets[0].chosen.bands.flatMap((band) => band.from ?? []) ?? [],
  };
}

export function rankingTable({ fields }: GradeResult, { fit }: GradeProvince) {
  const rows = (fit?.targets ?? []).flatMap(({ target, ranking, chosen }) =>
    ranking.flatMap(({ fieldId, bands, regional }) =>
      bands.map((band) => ({ target, fieldId, band, regional, isChosen: fieldId === chosen.fieldId })),
    ),
  );
  const plain = { bouguer: "Anomaly, mGal", density: "Density, g/cm³", root: "Root, km" };
  return textTable("Fields, least scatter first", rows, ({ fieldId }) => fieldId, {
    Field: {
      text: ({ fieldId, band }) =>
        describeVariable(fieldId, fields) + (band.from === band.to ? "" : `; ${describeBand(band)}`),
    },
    Use: { text: ({ isChosen }) => (isChosen ? "Used" : "") },
    ...(rows[0]?.target !== "bouguer" && { Against: { text: ({ target }) => plain[target] } }),
    n: { decimals: 0, number: ({ band }) => band.line.count },
    μ: { figures: ({ band }) => formatSignificant(band.line.scatter) },
    R: { decimals: 3, number: ({ band }) => band.line.correlation },
    α: { figures: ({ band }) => formatSignificant(band.line.alpha) },
    "β ± e_β": {
      figures: ({ band: { line } }) => `${formatSignificant(line.beta)} ± ${formatSignificant(line.betaError)}`,
    },
    ...(rows.some(({ regional }) => regional) && {
      "Per m of height": { figures: ({ regional }) => (regional ? formatSignificant(regional.slope) : "") },
    }),
  });
}

export function gradeProvincesTable({ provinces, fields }: GradeResult) {
  const fieldsOf = ({ fit }: GradeProvince) => [
    ...new Set(fit?.targets.map(({ chosen }) => describeVariable(chosen.fieldId, fields))),
  ];
  const fallback = provinces[0].fit ? "The whole region's" : "None";
  return textTable(
    "Provinces",
    provinces.toSorted((a, b) => b.stationCount - a.stationCount),
    ({ id }) => id,
    {
      Province: { text: ({ name }) => name },
      Stations: { decimals: 0, number: ({ stationCount }) => stationCount },
      Field: { text: (province) => fieldsOf(province).join("; ") || fallback },
      "Residual, rms, mGal": {
        decimals: 1,
        number: ({ fit, points }) => fit && rootMeanSquare(points.map((point) => point.residual)),
      },
      "Correlation range, km": { decimals: 0, number: ({ fit }) => fit?.covariance.range },
    },
  );
}

export function pairsTable({ pairs, fields }: GradeResult) {
  const numbered = pairs.map((pair, index) => ({ ...pair, index }));
  const ends = (values: number[], decimals: number) =>
    values.length > 0
      ? `${formatNumber(values[0], decimals)} to ${formatNumber(values[values.length - 1], decimals)}`
      : "";
  return textTable("Station pairs", numbered, ({ index }) => String(index), {
    Pair: { decimals: 0, number: ({ index }) => index + 1 },
    "Length, km": { decimals: 0, number: ({ distances }) => distances.at(-1) },
    Field: { text: ({ fieldId }) => describeVariable(fieldId, fields) },
    "Its values": { figures: ({ field }) => ends(field, 1) },
    "Δg_B, mGal": { figures: ({ bouguer }) => ends(bouguer, 1) },
    State: { text: ({ problem }) => (problem ? "Not used" : "Used") },
  });
}

/** A pair seen from the side: the anomaly, and under it the field that carries it. */
export function pairPlots(
  { fields }: GradeResult,
  { distances, field, bouguer, byLine, fieldId }: PairProfile,
): Plot[] {
  const x = axisFor("Distance along the pair, km", distances);
  const stations = bouguer.length > 0 ? [0, bouguer.length - 1] : [];
  const known = [...distances.keys()].filter((index) => !Number.isNaN(field[index]));
  const [fieldX, fieldY] = [known.map((index) => distances[index]), known.map((index) => field[index])];
  const anomalies: Plot = {
    title: "Anomaly along the pair",
    x,
    y: axisFor("Δg_B, mGal", [...bouguer, ...byLine]),
    series: [
      curve("Province's line", "secondary", distances, byLine),
      curve("Interpolated", "fit", distances.slice(0, bouguer.length), bouguer),
      dots("Stations", "primary", stations, (index) => [distances[index], bouguer[index], ""]),
    ],
    dividers: [],
  };
  const name = describeVariable(fieldId, fields);
  const y = { ...axisFor(name.length > 24 ? "Field" : name, fieldY), isVerbatim: true };
  return [
    anomalies,
    { title: `${name} along the pair`, x, y, series: [curve(name, "primary", fieldX, fieldY)], dividers: [] },
  ];
}
