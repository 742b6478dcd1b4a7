import { median } from "d3-array";
import { factorise, solveForward } from "./cholesky.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import { distanceBetween, type KrigingData, pointAt } from "./data.ts";
import { LEAST_NOISE } from "./local-system.ts";

/** An observation is predicted from so many neighbours, and the local scatter is taken over so many. */
const [PREDICTING, SURROUNDING] = [12, 30];
/** Times the local scatter. Normal errors never come near it, and the heavy tails of real geology seldom do. */
const LIMIT = 7;
/** Smooth ground lowers the local scatter, but to no less than this share of the region's. */
const LEAST_SCATTER = 0.5;
/** mGal. A smaller departure does little harm, and may be terrain, however smooth the field around is. */
const LEAST_DEPARTURE = 5;
/**
 * An anomaly is real if `count` of the `among` nearest show this share of it, each by so many standard deviations. Two
 * blunders sometimes meet by chance, and three hardly ever.
 */
const SUPPORT = { count: 2, among: 6, share: 0.25, deviations: 2 };
/** With fewer observations, none can be said to contradict the rest. */
const LEAST_OBSERVATIONS = 15;
/** A blunder hides its lesser neighbours, which the next pass finds. */
const MOST_PASSES = 5;
/** The median of the absolute value of a standard normal variable. */
const NORMAL_MEDIAN = 0.6745;

/** An observation less its prediction from others, and the standard deviation that the covariance gives that. */
export interface Departure {
  value: number;
  deviation: number;
}

const sizeOf = ({ value, deviation }: Departure) => Math.abs(value) / deviation;

/** Whether it could be a blunder's, in the smoothest ground. */
const isLarge = (departure: Departure) =>
  Math.abs(departure.value) >= LEAST_DEPARTURE && sizeOf(departure) >= LIMIT * LEAST_SCATTER;

/** Returns a function that gives an observation's departure from its prediction by some others. */
function createComparer(data: KrigingData, residuals: Float64Array, table: Float64Array, noise: number) {
  const factor = new Float64Array((SURROUNDING + 1) ** 2);
  const values = new Float64Array(SURROUNDING + 1);
  return (index: number, others: number[]): Departure => {
    const members = [...others, index];
    const size = members.length;
    for (let one = 0; one < size; one++) {
      for (let other = 0; other < one; other++) {
        factor[one * size + other] = lookUp(table, slotOf(distanceBetween(data, members[one], members[other])));
      }
      factor[one * size + one] = table[0] + Math.max(noise + data.noises[members[one]], LEAST_NOISE);
      values[one] = residuals[members[one]];
    }
    factorise(factor, size);
    const deviation = factor[size * size - 1];
    return { value: deviation * solveForward(factor, size, values)[size - 1], deviation };
  };
}

/**
 * The observations that their neighbours contradict, by index, each with its departure from them. Such a one departs from its
 * leave-one-out prediction by many times the scatter around it, by more than its neighbours do, and alone.
 * The search starts `among` some of them; in the tree's order, neighbours follow one another, which is twice as fast.
 */
export function findBlunders(
  data: KrigingData,
  residuals: Float64Array,
  table: Float64Array,
  noise: number,
  among: Iterable<number> = data.tree.order,
) {
  const { count } = data.tree;
  if (count < LEAST_OBSERVATIONS) return new Map<number, Departure>();
  const compare = createComparer(data, residuals, table, noise);
  const isBlunder = new Uint8Array(count);
  const neighboursOf = (index: number, most: number) =>
    data.tree.nearest(pointAt(data, index), most, { admits: (node) => node !== index && !isBlunder[node] });

  // NaN until it is needed, and again once a neighbour has been found out.
  const [values, deviations] = [new Float64Array(count).fill(Number.NaN), new Float64Array(count)];
  function departureOf(index: number): Departure {
    if (Number.isNaN(values[index])) {
      ({ value: values[index], deviation: deviations[index] } = compare(index, neighboursOf(index, PREDICTING)));
    }
    return { value: values[index], deviation: deviations[index] };
  }

  /** It and its nearest are each set against the ring beyond them. */
  function isSupported(index: number, neighbours: number[]): boolean {
    // Another blunder in the ring would shift them all alike.
    const limit = SUPPORT.share * sizeOf(departureOf(index));
    const ring = neighbours.slice(SUPPORT.among).filter((other) => sizeOf(departureOf(other)) < limit);
    const own = compare(index, ring).value;
    const supporters = neighbours.slice(0, SUPPORT.among).filter((other) => {
      const departure = compare(other, ring);
      return departure.value / own > SUPPORT.share && sizeOf(departure) > SUPPORT.deviations;
    });
    return supporters.length >= SUPPORT.count;
  }

  /** Of the neighbours' standardised departures. It is left out, or it would raise the bar that it is to pass. */
  function scatterAround(index: number, neighbours: number[]): number {
    isBlunder[index] = 1;
    const sizes = neighbours.map((other) => sizeOf(compare(other, neighboursOf(other, PREDICTING))));
    isBlunder[index] = 0;
    return Math.max((median(sizes) ?? 0) / NORMAL_MEDIAN, LEAST_SCATTER);
  }

  function isContradicted(index: number): boolean {
    const departure = departureOf(index);
    if (!isLarge(departure)) return false;
    const neighbours = neighboursOf(index, SURROUNDING);
    const isOutdone = neighbours.slice(0, PREDICTING).some((other) => sizeOf(departureOf(other)) > sizeOf(departure));
    if (isOutdone) return false;
    return sizeOf(departure) > LIMIT * scatterAround(index, neighbours) && !isSupported(index, neighbours);
  }

  let candidates = among;
  const blunders: number[] = [];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const found = [...candidates].filter((index) => !isBlunder[index] && isContradicted(index));
    for (const index of found) isBlunder[index] = 1;
    blunders.push(...found);
    candidates = new Set(found.flatMap((index) => neighboursOf(index, SURROUNDING)));
    for (const index of candidates) values[index] = Number.NaN;
  }
  // Of two stations at one place that disagree, both may have been taken; the sound one now agrees with the rest.
  const departures = blunders.map((index) => [index, compare(index, neighboursOf(index, PREDICTING))] as const);
  return new Map(departures.filter(([, departure]) => isLarge(departure)));
}
