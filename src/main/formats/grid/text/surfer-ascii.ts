import type { GridFile } from "../grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { SURFER_BLANK } from "../surfer-binary.ts";
import { readLabel, wordsBefore } from "./lines.ts";
import { valueListReader } from "./value-list.ts";

/** "DSAA", the counts, and the ranges of x, y and the values. */
const HEADER_WORDS = 9;

export function isSurferAscii(file: GridFile): boolean {
  return titleWordsOf(file) !== null;
}

function titleWordsOf(file: GridFile): number | null {
  return wordsBefore(file, ([first]) => first.toUpperCase() === "DSAA");
}

/** Rows run from the south. */
export function openSurferAscii(file: GridFile): SourceGrid {
  const title = titleWordsOf(file) ?? 0;
  const [columns, rows, west, east, south, north] = readLabel(file, title + 1, HEADER_WORDS - 1);
  checkSides(columns, rows, file.name);
  return {
    variable: "z",
    unit: null,
    system: { kind: "unstated" },
    x: evenCoordinates(west, (east - west) / (columns - 1), columns),
    y: evenCoordinates(south, (north - south) / (rows - 1), rows),
    read: valueListReader(file, {
      headerWords: title + HEADER_WORDS,
      columns,
      rows,
      isGap: (value) => value >= SURFER_BLANK,
    }),
  };
}
