import { type Course, medianOver, unknowns, withValues } from "./course.ts";

/** Unless the analyst gives a limit, a spike stands out by this many robust standard deviations. */
const USUAL_SIGMAS = 8;
/** Taking a spike out leaves its neighbours with at most this share of its departure. A real peak leaves them more. */
const LEFT_BY_SPIKE = 0.25;
/** Readings enough to fix the limit to its two digits. */
const SAMPLE = 20_000;

/** A value less the straight line between two others: on even steps, half of its second difference, with the sign turned. */
function departure(values: Float64Array, distance: Float64Array, before: number, at: number, after: number): number {
  const share = (distance[at] - distance[before]) / (distance[after] - distance[before]);
  return values[at] - values[before] - share * (values[after] - values[before]);
}

export function usualSpikeLimit(values: Float64Array, distance: Float64Array, { pieces }: Course): number {
  const sizes = unknowns(values.length);
  for (const piece of pieces) {
    const valued = withValues(piece, values);
    for (let place = 1; place < valued.length - 1; place++) {
      // Rounded values often lie right on the line, and would bring the limit down to nothing.
      const size = Math.abs(departure(values, distance, valued[place - 1], valued[place], valued[place + 1]));
      if (size > 1e-9) sizes[valued[place]] = size;
    }
  }
  const median = medianOver({ from: 0, to: sizes.length }, (index) => sizes[index], SAMPLE);
  return Number((USUAL_SIGMAS * 1.4826 * median).toPrecision(2)) || 1;
}

/** Single readings that stand out from both neighbours, each with by how much. */
export function findSpikes(values: Float64Array, distance: Float64Array, { pieces }: Course, limit: number) {
  const spikes: { index: number; line: number; size: number }[] = [];
  for (const piece of pieces) {
    const valued = withValues(piece, values);
    const between = (before: number, at: number, after: number) =>
      departure(values, distance, valued[before], valued[at], valued[after]);
    for (let place = 1; place < valued.length - 1; place++) {
      const size = between(place - 1, place, place + 1);
      if (!(Math.abs(size) > limit)) continue;
      const left = [between(place - 2, place - 1, place + 1), between(place - 1, place + 1, place + 2)];
      const known = left.filter((each) => !Number.isNaN(each));
      const isLone = known.length > 0 && known.every((each) => Math.abs(each) < LEFT_BY_SPIKE * Math.abs(size));
      if (isLone) spikes.push({ index: valued[place], line: piece.line, size });
    }
  }
  return spikes;
}
