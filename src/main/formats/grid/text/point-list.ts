import { InputError } from "../../../../shared/errors.ts";
import type { GridFile } from "../grid-file.ts";
import type { SourceGrid } from "../source-grid.ts";
import { linesOf, valueIn } from "./lines.ts";

interface PointList extends Pick<SourceGrid, "x" | "y"> {
  /** The number of the last line of the header. */
  headerEnd: number;
  /** How many numbers a line has: x, y, perhaps others, and the value last. */
  width: number;
  gap?: number;
  /** Is told how many points there were. */
  checkCount?(count: number): void;
}

/** In steps. Coordinates are rounded to a few decimals. */
const OFF_NODE = 0.2;

/** Reads a node from each line, in any order. */
export function pointListReader(file: GridFile, list: PointList): SourceGrid["read"] {
  return (across, up) => {
    const values = new Float32Array(across.count * up.count).fill(Number.NaN);
    let count = 0;
    for (const line of linesOf(file)) {
      if (line.number <= list.headerEnd) continue;
      const complain = (cause: string) => new InputError(cause, { file: file.name, line: line.number });
      const numbers = line.words.map((word) => valueIn(word, line, file));
      if (numbers.length !== list.width) throw complain(`there are ${numbers.length} numbers, not ${list.width}.`);
      const [x, y] = numbers;
      const [column, row] = [indexOn(list.x, x) - across.first, indexOn(list.y, y) - up.first];
      if (Number.isNaN(column + row)) throw complain(`the point ${x}, ${y} is not a node of the grid.`);
      count++;
      if (row < 0 || row >= up.count || column < 0 || column >= across.count) continue;
      const [node, value] = [row * across.count + column, numbers[list.width - 1]];
      if (!Number.isNaN(values[node])) throw complain(`the node ${x}, ${y} is given twice.`);
      if (value !== list.gap) values[node] = value;
    }
    list.checkCount?.(count);
    return values;
  };
}

/** NaN if the coordinate is not one of the axis. */
function indexOn(axis: Float64Array, coordinate: number): number {
  const place = (coordinate - axis[0]) / (axis[1] - axis[0]);
  const index = Math.round(place);
  return Math.abs(place - index) <= OFF_NODE && index >= 0 && index < axis.length ? index : Number.NaN;
}
