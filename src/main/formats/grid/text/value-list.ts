import { InputError } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/text.ts";
import type { GridFile } from "../grid-file.ts";
import type { SourceGrid } from "../source-grid.ts";
import { linesOf, valueIn } from "./lines.ts";

interface ValueList {
  /** How many words come before the first value. */
  headerWords: number;
  columns: number;
  rows: number;
  isGap(value: number): boolean;
  /** True where the values are known to be all there, and more may follow them. */
  isCounted?: boolean;
}

/** Reads values that follow a header row by row, with line ends anywhere. All are counted, even outside the window. */
export function valueListReader(
  file: GridFile,
  { headerWords, columns, rows, isGap, isCounted }: ValueList,
): SourceGrid["read"] {
  return (across, up) => {
    const values = new Float32Array(across.count * up.count);
    let index = -headerWords;
    for (const line of linesOf(file)) {
      for (const word of line.words) {
        const [column, row] = [(index % columns) - across.first, Math.floor(index / columns) - up.first];
        index++;
        if (row < 0 || row >= up.count || column < 0 || column >= across.count) continue;
        const value = valueIn(word, line, file);
        values[row * across.count + column] = isGap(value) ? Number.NaN : value;
      }
      if (isCounted && index >= (up.first + up.count) * columns) break;
    }
    if (!isCounted) checkValueCount(index, columns, rows, file);
    return values;
  };
}

export function checkValueCount(count: number, columns: number, rows: number, file: GridFile): void {
  if (count === columns * rows) return;
  const promised = `the header gives ${columns} × ${rows} = ${formatCount(columns * rows)} nodes`;
  const reason = count < columns * rows ? "The file is cut short" : "Something else follows the grid";
  const cause = `${promised}, but ${formatCount(count)} values follow. ${reason}, or the header is wrong.`;
  throw new InputError(cause, { file: file.name });
}
