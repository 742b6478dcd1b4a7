/** Fewer points than this make a band's line too unsure to be worth having. */
const LEAST_POINTS_IN_BAND = 8;
const MOST_SUGGESTED_BREAKS = 2;
/** A break adds an intercept, a slope and its own height. */
const PARAMETERS_PER_BREAK = 3;

export interface Point {
  height: number;
  anomaly: number;
}

/**
 * Heights, in metres, at which separate lines fit clearly better than one (Wilcox 1974, step 8).
 * Breaks are added one at a time, best first, while they lower Schwarz's (1978) information criterion.
 * `independentCount` stands for the number of points in it, since neighbouring blocks repeat one another.
 */
export function suggestBreaks(points: Point[], independentCount: number): number[] {
  const sorted = points.toSorted((a, b) => a.height - b.height);
  const misfitOf = createSegmentMisfit(sorted);
  const totalMisfit = (cuts: number[]) =>
    [...cuts, sorted.length].reduce((sum, end, index) => sum + misfitOf(cuts[index - 1] ?? 0, end), 0);
  // Breaks are whole metres, so a cut is possible only where a whole metre parts two points.
  const breakAt = (cut: number) => Math.round((sorted[cut - 1].height + sorted[cut].height) / 2);
  // Information grows more slowly than the block count but faster than the area count; take their geometric mean.
  const evidence = Math.sqrt(independentCount * points.length);

  let cuts: number[] = [];
  while (cuts.length < MOST_SUGGESTED_BREAKS) {
    let best = { cuts, misfit: totalMisfit(cuts) };
    for (let cut = 1; cut < sorted.length; cut++) {
      const height = breakAt(cut);
      if (height <= sorted[cut - 1].height || height > sorted[cut].height) continue;
      const candidate = [...cuts, cut].sort((a, b) => a - b);
      const misfit = totalMisfit(candidate);
      if (misfit < best.misfit) best = { cuts: candidate, misfit };
    }
    const gain = evidence * Math.log(totalMisfit(cuts) / best.misfit);
    if (!(gain > PARAMETERS_PER_BREAK * Math.log(Math.max(evidence, 2)))) break;
    cuts = best.cuts;
  }
  return cuts.map(breakAt);
}

/** From running sums, the residual sum of squares of a line through any run of the points, in constant time. */
function createSegmentMisfit(sorted: Point[]): (start: number, end: number) => number {
  const running = [{ x: 0, y: 0, xx: 0, xy: 0, yy: 0 }];
  for (const { height: x, anomaly: y } of sorted) {
    const last = running[running.length - 1];
    running.push({ x: last.x + x, y: last.y + y, xx: last.xx + x * x, xy: last.xy + x * y, yy: last.yy + y * y });
  }
  return (start, end) => {
    const count = end - start;
    if (count < LEAST_POINTS_IN_BAND) return Infinity;
    const [from, to] = [running[start], running[end]];
    const [x, y] = [to.x - from.x, to.y - from.y];
    const xx = to.xx - from.xx - (x * x) / count;
    const xy = to.xy - from.xy - (x * y) / count;
    const yy = to.yy - from.yy - (y * y) / count;
    // The floor keeps rounding noise in an exact fit from looking like a gain.
    return xx > 1 ? Math.max(yy - (xy * xy) / xx, 1e-6 * count) : Infinity;
  };
}
