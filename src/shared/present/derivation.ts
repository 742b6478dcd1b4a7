import type { BandFit, Derivation, LineFit, RegionalFit } from "../domain/nogap.ts";
import type { ElevationForm } from "../domain/records.ts";
import { formatEstimate, formatNumber, formatSignificant, formatTerm } from "../text.ts";

export const FORM_NAMES: Record<ElevationForm, string> = { odm: "ODM", me1: "ME₁", me2: "ME₂" };

export const LINE_NAMES: Record<Derivation["line"], string> = {
  own: "Its own line",
  wider: "The whole region's line",
  average: "The average predictor",
};

export function describeFallback(derivation: Derivation): string | null {
  const { name, line, fallbackReason, offset } = derivation;
  if (line === "own") return null;
  const shift = offset ? `, shifted by ${formatEstimate(offset)} mGal to its control` : "";
  const used = line === "wider" ? "the whole region's line" : "the average predictor, −0.0894 ME₁";
  return `${name} uses ${used}${shift}, because ${fallbackReason}.`;
}

export function describeBand({ from, to }: Pick<BandFit, "from" | "to">): string {
  const metres = (height: number) => `${formatNumber(height, 0)} m`;
  if (from === null) return to === null ? "all heights" : `below ${metres(to)}`;
  return to === null ? `${metres(from)} and above` : `${formatNumber(from, 0)} to ${metres(to)}`;
}

export function lineEquation(line: LineFit, form: ElevationForm): string {
  return `BP = ${formatNumber(line.alpha, 1)} ${formatTerm(line.beta, 4)} ${FORM_NAMES[form]}`;
}

export function regionalEquation(regional: RegionalFit, form: ElevationForm): string {
  const height = FORM_NAMES[form];
  const driver = regional.kind === "curvature" ? `${height}²` : "field";
  const less = (value: number) => `${value < 0 ? "+" : "−"} ${formatSignificant(Math.abs(value))}`;
  const coefficient = formatSignificant(regional.coefficient);
  return `g_R = ${coefficient} (${driver} ${less(regional.offset)} ${less(regional.slope)} ${height})`;
}

export interface Statistic {
  symbol: string;
  meaning: string;
  read(band: BandFit): string;
}

/** All of appendix D, in the order in which an analyst reads it. Symbols use `_` before a subscript. */
export const LINE_STATISTICS: Statistic[] = [
  { symbol: "n", meaning: "Control blocks", read: ({ line }) => String(line.count) },
  { symbol: "μ", meaning: "Scatter, mGal (D-5)", read: ({ line }) => formatNumber(line.scatter, 2) },
  { symbol: "R", meaning: "Correlation (D-6)", read: ({ line }) => formatNumber(line.correlation, 3) },
  {
    symbol: "α ± e_α",
    meaning: "Intercept, mGal (D-4, D-10)",
    read: ({ line }) => formatEstimate({ value: line.alpha, error: line.alphaError }),
  },
  {
    symbol: "β ± e_β",
    meaning: "Slope, mGal/m (D-3, D-11)",
    read: ({ line }) => `${formatNumber(line.beta, 4)} ± ${formatNumber(line.betaError, 4)}`,
  },
  { symbol: "[αα]", meaning: "Weight number (D-9)", read: ({ line }) => formatSignificant(line.weightAlphaAlpha) },
  { symbol: "[αβ]", meaning: "Correlation number (D-8)", read: ({ line }) => formatSignificant(line.weightAlphaBeta) },
  { symbol: "[ββ]", meaning: "Weight number (D-7)", read: ({ line }) => formatSignificant(line.weightBetaBeta) },
];

/** A form of mean elevation or a field, by its id. */
export function describeVariable(id: string, fields: { id: string; name: string }[]): string {
  return (
    Object.entries(FORM_NAMES).find(([form]) => form === id)?.[1] ?? fields.find((field) => field.id === id)?.name ?? id
  );
}
