// A step runs from a reading to the next, along a great circle. `points` holds the readings as unit vectors.

/** Radians, some 6 mm. A reading as close as this lies on a line. */
const ON_THE_LINE = 1e-9;

/** Where two steps meet. Each `cut` runs from 0 at the step's start to 1 at its end. */
export interface Meeting {
  one: number;
  other: number;
  cut: number;
  otherCut: number;
  /** They run along one another. */
  isShared: boolean;
}

/** Each step's great circle, as its unit normal. Taking differences first keeps short steps exact. */
function normalsOf(points: Float64Array): Float64Array {
  const normals = new Float64Array(points.length);
  for (let start = 0; start < points.length - 3; start += 3) {
    const x = points[start];
    const y = points[start + 1];
    const z = points[start + 2];
    const alongX = points[start + 3] - x;
    const alongY = points[start + 4] - y;
    const alongZ = points[start + 5] - z;
    const length = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    normals[start] = (y * alongZ - z * alongY) / length;
    normals[start + 1] = (z * alongX - x * alongZ) / length;
    normals[start + 2] = (x * alongY - y * alongX) / length;
  }
  return normals;
}

/** Where a reading lies along a step: 0 at its start and 1 at its end. */
function shareAlong(points: Float64Array, step: number, reading: number): number {
  let [along, squaredLength] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const start = points[3 * step + axis];
    const stride = points[3 * step + 3 + axis] - start;
    along += stride * (points[3 * reading + axis] - start);
    squaredLength += stride * stride;
  }
  return along / squaredLength;
}

function liesWithin(points: Float64Array, step: number, reading: number): boolean {
  return Math.abs(shareAlong(points, step, reading) - 0.5) < 0.5 + 1e-6;
}

/** Two steps on one great circle meet in the middle of the stretch that they share. */
function middleOfShared(points: Float64Array, one: number, other: number): Meeting | null {
  const [start, end] = [shareAlong(points, one, other), shareAlong(points, one, other + 1)];
  const from = Math.max(Math.min(start, end), 0);
  const to = Math.min(Math.max(start, end), 1);
  if (!(from < to)) return null;
  const middle = (from + to) / 2;
  return { one, other, cut: middle, otherCut: (middle - start) / (end - start), isShared: true };
}

/**
 * Returns a function that tells where two steps meet. With `mayTouch`, they also meet where one ends on the other or runs
 * along it, as rounded positions often do. Without it, a reading on a line counts as lying to its left.
 */
export function createMeeter(points: Float64Array) {
  const normals = normalsOf(points);
  function sideOf(step: number, reading: number): number {
    const own = 3 * step;
    const other = 3 * reading;
    const side =
      normals[own] * (points[other] - points[own]) +
      normals[own + 1] * (points[other + 1] - points[own + 1]) +
      normals[own + 2] * (points[other + 2] - points[own + 2]);
    return Math.abs(side) < ON_THE_LINE ? 0 : side;
  }
  const straddle = (start: number, end: number, mayTouch: boolean) =>
    mayTouch ? start * end <= 0 : start < 0 !== end < 0;

  return (one: number, other: number, mayTouch: boolean): Meeting | null => {
    const otherStart = sideOf(one, other);
    const otherEnd = sideOf(one, other + 1);
    if (!straddle(otherStart, otherEnd, mayTouch)) return null;
    const start = sideOf(other, one);
    const end = sideOf(other, one + 1);
    if (!straddle(start, end, mayTouch)) return null;
    if (start === end || otherStart === otherEnd) return middleOfShared(points, one, other);
    const [cut, otherCut] = [start / (start - end), otherStart / (otherStart - otherEnd)];
    // Along a nearly straight track, a reading lies on the great circles of steps that it is far from.
    if (Number.isInteger(cut) && !liesWithin(points, other, one + cut)) return null;
    if (Number.isInteger(otherCut) && !liesWithin(points, one, other + otherCut)) return null;
    return { one, other, cut, otherCut, isShared: false };
  };
}

/** The steps that hold a place on a line: two if it is a reading. */
function stepsAt(step: number, cut: number): number[] {
  if (cut === 0) return [step - 1, step];
  return cut === 1 ? [step, step + 1] : [step];
}

/** Lines that meet right at a reading do so on the steps either side of it, and at both ends of a stretch that they share. */
export function withoutRepeats<Found extends Meeting>(meetings: Found[]): Found[] {
  const shared = new Set(meetings.filter(({ isShared }) => isShared).map(({ one, other }) => `${one},${other}`));
  const seen = new Set<string>();
  return meetings.filter(({ one, other, cut, otherCut }) => {
    if (!Number.isInteger(cut) && !Number.isInteger(otherCut)) return true;
    const pairs = stepsAt(one, cut).flatMap((own) => stepsAt(other, otherCut).map((theirs) => `${own},${theirs}`));
    const place = pairs.join(" ");
    if (seen.has(place) || pairs.some((pair) => shared.has(pair))) return false;
    seen.add(place);
    return true;
  });
}
