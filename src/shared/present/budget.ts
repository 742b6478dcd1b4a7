import type { BlockResult } from "../domain/nogap.ts";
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

/** A block's prediction term by term: values add up, and errors add in squares. */
export function predictionRows({ prediction }: BlockResult): BudgetRow[] {
  const { terms, form, method, bouguer } = prediction;
  const term = (label: string, symbol: string, name: keyof typeof terms): BudgetRow => ({
    label,
    symbol,
    value: name === "scatter" ? null : terms[name].value,
    error: terms[name].error || null,
    isSum: false,
  });
  const sum = { label: "Predicted Bouguer", symbol: "", ...bouguer, isSum: true };
  const geologic = term("Local geologic", "g_L", "geologic");
  const scatter = term("Unmodelled scatter", "s", "scatter");
  if (method === "sea-zero") return [term("Water filled with rock", "", "basic"), geologic, scatter, sum];
  return [
    term(`${method === "average-predictor" ? "Average predictor" : "Line"} on ${FORM_NAMES[form]}`, "BP", "basic"),
    term("Regional", "g_R", "regional"),
    geologic,
    term("Local elevation", "g_E", "elevation"),
    scatter,
    sum,
  ];
}
