import { describeBlock } from "../domain/blocks.ts";
import type {
  AverageResult,
  BlockLine,
  BlockLinesResult,
  ErrorCovariance,
  MultipleFit,
  MultipleResult,
  StationPoint,
  UngapFit,
  UngapResult,
} from "../domain/method-results.ts";
import type { AverageFormula } from "../domain/methods.ts";
import type { ControlPoint } from "../domain/nogap.ts";
import type { Plot } from "../domain/plot.ts";
import { formatEstimate, formatNumber, formatSignificant } from "../text.ts";
import { describeVariable } from "./derivation.ts";
import { axisFor, curve, dots, lineSeries } from "./plots.ts";
import { textTable } from "./text-table.ts";

export const FORMULA_NAMES: Record<AverageFormula, string> = {
  recommended: "Recommended, −0.0894 ME₁ (5.1-1)",
  demnitskaya: "Demnitskaya, for Eurasia (5.1-5)",
  durbin: "Durbin, for North America (5.1-8)",
  woollard: "Woollard, −0.0882 ME₁ (5.1-12)",
  airy: "Airy's theory, −0.0906 ME₁ (5.1-13)",
};

const controlDots = (points: ControlPoint[]) =>
  dots("Control", "primary", points, ({ height, anomaly, id }) => [height, anomaly, id]);
const stationDots = (points: StationPoint[]) =>
  dots("Stations", "primary", points, ({ height, anomaly, blockId }) => [height, anomaly, blockId]);
const significant = ({ value, error }: { value: number; error: number }) =>
  `${formatSignificant(value)} ± ${formatSignificant(error)}`;

export function averagePlot({ points, curves: { heights, values } }: AverageResult, formula: AverageFormula): Plot {
  const control = controlDots(points);
  const others = Object.entries(values).flatMap(([name, y]) =>
    name === formula ? [] : curve("The other formulas", "muted", heights, y),
  );
  return {
    title: "Average predictors against the control",
    x: axisFor("ME₁, m", [...heights, ...control.x]),
    y: axisFor("Δg_B − g_L − g_E − g_DC, mGal", [...Object.values(values).flat(), ...control.y]),
    series: [
      ...others,
      ...(points.length > 0 ? [control] : []),
      curve(FORMULA_NAMES[formula], "fit", heights, values[formula]),
    ],
    dividers: [],
  };
}

export function averageTable({ provinces }: AverageResult) {
  const origins = {
    control: "Its control",
    typed: "The analyst",
    none: provinces[0].level ? "The whole region" : "None",
  };
  return textTable("Isostatic-crustal corrections", provinces, ({ id }) => id, {
    Province: { text: ({ name }) => name },
    Control: { decimals: 0, number: ({ controlCount }) => controlCount },
    "Level of g_IC, mGal": { figures: ({ level }) => (level ? formatEstimate(level) : "") },
    From: { text: ({ origin }) => origins[origin] },
  });
}

export function describeMohoTerm({ mohoCoefficient }: AverageResult): string | null {
  return (
    mohoCoefficient &&
    `Each km by which the Moho lies deeper than Airy's adds ${significant(mohoCoefficient)} mGal, as fitted to the control.`
  );
}

export function multiplePlot({ points }: MultipleFit): Plot {
  const control = controlDots(points);
  const { range } = axisFor("", [...control.x, ...control.y]);
  return {
    title: "Control against the multiple predictor",
    x: { title: "BPM, mGal", range },
    y: { title: "Δg_B − g_L, mGal", range },
    series: [curve("Perfect fit", "fit", range, range), control],
    dividers: [],
  };
}

export function multipleTable({ fits }: MultipleResult, fields: { id: string; name: string }[]) {
  const rows = fits.flatMap((fit) => [
    { fit, variable: null },
    ...fit.variables.map((variable) => ({ fit, variable })),
  ]);
  return textTable("Coefficients", rows, ({ fit }) => fit.id, {
    Province: { text: ({ fit, variable }) => (variable ? "" : fit.name) },
    n: { decimals: 0, number: ({ fit, variable }) => (variable ? null : fit.count) },
    "μ, mGal": { decimals: 2, number: ({ fit, variable }) => (variable ? null : fit.scatter) },
    R: { decimals: 3, number: ({ fit, variable }) => (variable ? null : fit.correlation) },
    Variable: { text: ({ variable }) => (variable ? describeVariable(variable.id, fields) : "Constant") },
    "Coefficient, mGal a unit": { figures: ({ fit, variable }) => significant(variable ?? fit.intercept) },
    "Variance inflation": { decimals: 1, number: ({ variable }) => variable?.inflation },
  });
}

export function ungapPlot({ points, localLines, line }: UngapFit): Plot {
  const stations = stationDots(points);
  return {
    title: "Unreduced anomaly against elevation",
    x: axisFor("Station height, m", stations.x),
    y: axisFor("Δg_S − g_L, mGal", stations.y),
    series: [
      stations,
      ...localLines.map((local) => lineSeries("Lines of single blocks", "secondary", local)),
      lineSeries("Basic predictor", "fit", line),
    ],
    dividers: [],
  };
}

export function ungapTable({ fits }: UngapResult) {
  return textTable("Unreduced predictors", fits, ({ id }) => id, {
    Province: { text: ({ name }) => name },
    Stations: { decimals: 0, number: ({ line }) => line.count },
    "ζ, mGal": { decimals: 1, number: ({ line }) => line.alpha },
    "θ ± e_θ, mGal/m": { figures: ({ line }) => `${formatNumber(line.beta, 4)} ± ${formatNumber(line.betaError, 4)}` },
    R: { decimals: 3, number: ({ line }) => line.correlation },
    "μ of stations": { decimals: 1, number: ({ line }) => line.scatter },
    "s of blocks": { decimals: 1, number: ({ blockScatter }) => blockScatter },
  });
}

/** Figure 7-1 of Wilcox (1974), for one block. */
export function blockLinePlot({ method, blocks }: BlockLinesResult, { id, alpha, beta, points }: BlockLine): Plot {
  const odm = blocks.find((block) => block.id === id)?.odm ?? 0;
  const stations = stationDots(points);
  const x = axisFor("Height, m", [odm, ...stations.x]);
  const lineY = x.range.map((height) => alpha + beta * height);
  const titles = { exgap: "Δg_B − g_L, mGal", "local-free-air": "Δg_F, mGal", "local-bouguer": "Δg_B, mGal" };
  return {
    title: `Block at ${describeBlock(id)}`,
    x,
    y: axisFor(titles[method], [...stations.y, ...lineY]),
    series: [
      curve("Line", "fit", x.range, lineY),
      stations,
      dots("At the mean elevation", "secondary", [odm], (height) => [height, alpha + beta * height, id]),
    ],
    dividers: [odm],
  };
}

/** The blocks whose value the lines give. */
export function blockLinesTable({ lines, blocks, method }: BlockLinesResult) {
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const origins = { nogap: "NOGAP", stations: "Its stations", average: "World average" };
  const used = lines.filter(({ id }) => byId.get(id)?.method === method);
  return textTable("Lines of single blocks", used, ({ id }) => id, {
    "Block centre": { text: ({ id }) => describeBlock(id) },
    Stations: { decimals: 0, number: ({ id }) => byId.get(id)?.stations },
    "Intercept, mGal": { decimals: 1, number: ({ alpha }) => alpha },
    "Slope, mGal/m": { decimals: 4, number: ({ beta }) => beta },
    "Slope from": { text: ({ slopeFrom }) => origins[slopeFrom] },
    "Δg_B, mGal": { figures: ({ id }) => formatEstimate(byId.get(id)?.bouguer ?? { value: 0, error: 0 }) },
  });
}

export function covariancePlot({ rows }: ErrorCovariance): Plot {
  const [distances, errors] = [rows.map((row) => row.distance), rows.map((row) => row.error)];
  return {
    title: "Error covariance function",
    x: axisFor("Distance between blocks, km", distances),
    y: axisFor("σ_PQ, mGal²", [0, ...errors]),
    series: [
      curve("Covariance", "primary", distances, errors),
      dots("Covariance", "primary", rows, (row) => [row.distance, row.error, ""]),
    ],
    dividers: [],
  };
}

export function covarianceTable({ rows }: ErrorCovariance) {
  return textTable("Covariances by distance", rows, ({ distance }) => String(distance), {
    "Distance, km": { decimals: 0, number: (row) => row.distance },
    Pairs: { decimals: 0, number: (row) => row.pairs },
    "C, mGal²": { decimals: 1, number: (row) => row.anomaly },
    "B, mGal·m": { decimals: 0, number: (row) => row.cross },
    "A, m²": { decimals: 0, number: (row) => row.elevation },
    "σ_PQ, mGal²": { decimals: 1, number: (row) => row.error },
  });
}
