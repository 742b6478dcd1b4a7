import type { Axis } from "../domain/plot.ts";

export interface Run {
  text: string;
  isSubscript: boolean;
}

/** Splits Isogal's own formulas, in which `_` lowers the letters that follow: "Δg_B − g_L". Never for users' text. */
export function splitSubscripts(formula: string): Run[] {
  return formula.split(/_(\p{L}+)/u).map((text, index) => ({ text, isSubscript: index % 2 === 1 }));
}

export function runsOfTitle({ title, isVerbatim }: Axis): Run[] {
  return isVerbatim ? [{ text: title, isSubscript: false }] : splitSubscripts(title);
}
