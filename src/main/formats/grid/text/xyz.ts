import { least, pairs } from "d3-array";
import { InputError } from "../../../../shared/errors.ts";
import type { GridFile } from "../grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { firstLines, linesOf, numberIn, valueIn } from "./lines.ts";
import { pointListReader } from "./point-list.ts";

/** No longitude or latitude is larger. */
const LARGEST_DEGREES = 720;

const MOST_COORDINATES = 100_000;

/** Three columns whose first two cannot be degrees and start along a row or a column. Other tables have a reader of their own. */
export function isProjectedXyz(file: GridFile): boolean {
  const [first, ...rest] = firstLines(file, 4);
  if (rest.length < 3 || (isHeading(first) && !/^(x|east)/i.test(first[0]))) return false;
  const isInLine = [0, 1].some((axis) => rest[0][axis] === rest[1][axis] || rest[1][axis] === rest[2][axis]);
  return (
    isInLine &&
    rest.every((words) => {
      const [x, y] = words.map(numberIn);
      return words.length === 3 && Math.min(Math.abs(x), Math.abs(y)) > LARGEST_DEGREES;
    })
  );
}

function isHeading(words: string[]): boolean {
  return Number.isNaN(numberIn(words[0]));
}

export function openProjectedXyz(file: GridFile): SourceGrid {
  const [xs, ys] = [new Set<number>(), new Set<number>()];
  let [headerEnd, variable, points] = [0, "z", 0];
  for (const line of linesOf(file)) {
    if (points + headerEnd === 0 && isHeading(line.words)) {
      [headerEnd, variable] = [line.number, line.words[2] ?? variable];
      continue;
    }
    xs.add(valueIn(line.words[0], line, file));
    ys.add(valueIn(line.words[1] ?? "", line, file));
    points++;
    if (xs.size + ys.size > MOST_COORDINATES) throw scatteredError(file);
  }
  const [x, y] = [axisThrough(xs, points, file), axisThrough(ys, points, file)];
  if (x.length * y.length > 20 * points) throw scatteredError(file);
  checkSides(x.length, y.length, file.name);
  const read = pointListReader(file, { x, y, headerEnd, width: 3 });
  return { variable, unit: null, system: { kind: "projected", evidence: `its first x is ${x[0]}` }, x, y, read };
}

function axisThrough(coordinates: Set<number>, points: number, file: GridFile): Float64Array {
  const sorted = [...coordinates].filter(Number.isFinite).sort((first, second) => first - second);
  const gaps = pairs(sorted, (low, high) => high - low);
  const roughStep = least(gaps) ?? Number.NaN;
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / roughStep), 0);
  if (!(steps >= 1 && steps < points)) throw scatteredError(file);
  return evenCoordinates(sorted[0], (sorted[sorted.length - 1] - sorted[0]) / steps, steps + 1);
}

function scatteredError({ name }: GridFile): InputError {
  const cause = "the points are neither in degrees nor on a regular lattice.";
  return new InputError(`${cause} Convert their projected coordinates to longitude and latitude.`, { file: name });
}
