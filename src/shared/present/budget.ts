import type { BlockResult, PredictionMethod, Terms } from "../domain/results.ts";
import { FORM_NAMES } from "./derivation.ts";

export interface BudgetRow {
  label: string;
  /** May hold subscripts. */
  symbol: string;
  /** mGal; null where the row has none. */
  value: number | null;
  error: number | null;
  isSum: boolean;
}

/** The terms that a method has, in order, with its names for them. "{form}" stands for the form of mean elevation. */
type TermNames = Partial<Record<keyof Terms, [label: string, symbol: string]>>;

const geologic: TermNames = { geologic: ["Local geologic", "g_L"] };
const scatter: TermNames = { scatter: ["Unmodelled scatter", "s"] };
const local: TermNames = { ...geologic, elevation: ["Local elevation", "g_E"], ...scatter };
const nogap: TermNames = { basic: ["Line on {form}", "BP"], regional: ["Regional", "g_R"], ...local };
const toBouguer: TermNames = { conversion: ["To Bouguer", ""] };
const toMeanHeight: TermNames = { elevation: ["To mean elevation", ""] };
const sampling: TermNames = { scatter: ["Sampling by the stations", ""] };

const TERM_NAMES: Record<PredictionMethod, TermNames> = {
  nogap,
  "nogap-wider": nogap,
  "sea-zero": { basic: ["Water filled with rock", ""], ...geologic, ...scatter },
  "average-predictor": {
    basic: ["Average predictor", "BPA"],
    regional: ["Isostatic-crustal", "g_IC"],
    distant: ["Distant compensation", "g_DC"],
    ...local,
  },
  multiple: { basic: ["Multiple predictor", "BPM"], ...geologic, ...scatter },
  gapfree: {
    ...nogap,
    basic: ["Free-air line on {form}", "BPF"],
    elevation: ["Local elevation", "g_EF"],
    ...toBouguer,
  },
  exgap: { basic: ["Stations less geology", ""], ...toMeanHeight, ...geologic, ...sampling },
  ungap: { basic: ["Unreduced line", "ζ + θh"], ...geologic, ...toBouguer, ...scatter },
  "local-free-air": { basic: ["Stations' free-air", ""], ...toMeanHeight, ...toBouguer, ...sampling },
  "local-bouguer": { basic: ["Stations' Bouguer", ""], ...toMeanHeight, ...sampling },
  grade: { basic: ["Line on the field", ""], regional: ["Stations' residual", "r"], scatter: ["Interpolation", ""] },
  collocation: {
    distant: ["Satellite model", ""],
    basic: ["Trend", ""],
    ...geologic,
    regional: ["Signal", ""],
    elevation: ["Unresolved sea floor", ""],
    scatter: ["Survey datum", ""],
  },
  dmaac: {
    basic: ["Estimate; point data", "E_p"],
    conversion: ["To Bouguer; elevation", "E_h"],
    scatter: ["Representation", "E_r"],
  },
  chang: { basic: ["Free-air mean by the model", ""], ...toBouguer, scatter: ["Sampling", ""] },
  gain: { basic: ["Regional trend", ""], geologic: ["Local effect", "g_L"], scatter: ["Distance from profiles", ""] },
};

export function termsOf(method: PredictionMethod | "auto") {
  return Object.entries(TERM_NAMES[method === "auto" ? "collocation" : method]).map(([name, [label, symbol]]) => ({
    name: name as keyof Terms,
    label,
    symbol,
  }));
}

/** A block's prediction term by term: values add up, and errors add in squares. */
export function predictionRows({ prediction: { terms, form, method, bouguer } }: BlockResult): BudgetRow[] {
  const rows = termsOf(method).flatMap(({ name, label, symbol }) => {
    const term = terms[name];
    // Collocation has a term for the sea floor only at sea.
    if (!term || (method === "collocation" && name === "elevation" && term.error === 0)) return [];
    const value = name === "scatter" ? null : term.value;
    return [
      { label: label.replace("{form}", FORM_NAMES[form]), symbol, value, error: term.error || null, isSum: false },
    ];
  });
  return [...rows, { label: "Predicted Bouguer", symbol: "", ...bouguer, isSum: true }];
}
