import { rankOfName } from "../table/header-names.ts";
import type { Complaint } from "./source-layer.ts";

export const COMMENT = /^(#|%|\/\/|!)/;
export const SEGMENT_HEADER = /^"?>/;

/** A comma separates cells unless something else does; then it is a decimal comma. */
export function splitCells(line: string): string[] {
  const text = line.replace(/#.*|"/g, "").trim();
  const isDecimalComma = /^[^\s;,.]+(,\d+)?[\s;]+[^\s;,]/.test(text);
  return text.split(isDecimalComma ? /[\s;]+/ : /[\s;,]+/).filter((cell) => cell !== "");
}

export function refuseLatitudeFirst([first = "", second = ""]: string[], complain: Complaint): void {
  if (rankOfName(first, "latitude") < Infinity && rankOfName(second, "longitude") < Infinity) {
    throw complain("the heading puts latitude first, but longitude must come first. Swap the columns.");
  }
}
