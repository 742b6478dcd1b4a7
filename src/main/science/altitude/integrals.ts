// Moritz's (1962) integrals, evaluated numerically for any covariance. Lengths are km, and errors mGal.
import { range } from "d3-array";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { GAUSS_RULE } from "../attraction/quadrature.ts";
import { rectangleWeight, type Sides } from "./cells.ts";
import { type ErrorFunction, weightBeyond } from "./closed-forms.ts";
import { type Covariance, createCovariance } from "./covariance.ts";
import { planeEquivalent } from "./weights.ts";

type Rule = [node: number, weight: number][];

/** On 0 to 1, in pieces that shorten towards 0, where a covariance bends most. */
const GRADED_RULE: Rule = [0, 1 / 64, 1 / 16, 1 / 4, 1 / 2].flatMap((from, index, starts) => {
  const width = (starts[index + 1] ?? 1) - from;
  return GAUSS_RULE.map(([node, weight]): Rule[number] => [from + width * node, width * weight]);
});

/** Along one side, in sides: the distances from a place at `offset` to the block's points. */
function fromPoint(offset: number): Rule {
  const starts = Math.abs(offset) < 0.5 ? [0, 0] : [Math.abs(offset) - 0.5];
  const widths = Math.abs(offset) < 0.5 ? [0.5 - offset, 0.5 + offset] : [1];
  return widths.flatMap((width, index) =>
    GRADED_RULE.map(([node, weight]): Rule[number] => [starts[index] + width * node, width * weight]),
  );
}

/** The same, between the points of two blocks that are so many blocks apart. */
function betweenBlocks(offset: number): Rule {
  return [-1, 1].flatMap((sign) =>
    GRADED_RULE.map(([node, weight]): Rule[number] => [offset + sign * node, weight * (1 - node)]),
  );
}

function meanCovariance({ at }: Covariance, [width, length]: Sides, eastward: Rule, northward: Rule): number {
  let sum = 0;
  for (const [east, eastWeight] of eastward) {
    for (const [north, northWeight] of northward)
      sum += eastWeight * northWeight * at(Math.hypot(east * width, north * length));
  }
  return sum;
}

const rootOf = (variance: number) => Math.sqrt(Math.max(variance, 0));

/** (32), (35), (36) and (37). In cases a and c, the station is at a corner, which is the worst place. */
export function representationCases(covariance: Covariance, sides: Sides) {
  const { variance, at } = covariance;
  const mean = (rule: Rule) => meanCovariance(covariance, sides, rule, rule);
  const ofMean = mean(betweenBlocks(0));
  return {
    a: rootOf(2 * variance - 2 * at(Math.hypot(...sides) / 2)),
    b: rootOf(2 * variance - 2 * mean(fromPoint(0))),
    c: rootOf(variance - 2 * mean(fromPoint(0.5)) + ofMean),
    d: rootOf(variance - ofMean),
  };
}

/** (50) and (52): the centre, from one station anywhere in each of the four adjacent blocks. */
export function emptyBlockError(covariance: Covariance, sides: Sides): number {
  const mean = (rule: (offset: number) => Rule, east: number, north: number) =>
    meanCovariance(covariance, sides, rule(east), rule(north));
  const withCentre = mean(fromPoint, 1, 0) + mean(fromPoint, 0, 1);
  const amongThem = 4 * mean(betweenBlocks, 1, 1) + mean(betweenBlocks, 2, 0) + mean(betweenBlocks, 0, 2);
  return rootOf((20 * covariance.variance - 16 * withCentre + 2 * amongThem) / 16);
}

const SUMMED_BLOCKS = 30;

/** √Σ w², which takes independent errors of the blocks to a point above the centre of one. */
export function independentFactor([width, length]: Sides, height: number): number {
  let sum = 0;
  const steps = range(-SUMMED_BLOCKS, SUMMED_BLOCKS + 1);
  const edges = (step: number, side: number) => [(step - 0.5) * side, (step + 0.5) * side];
  for (const east of steps) {
    for (const north of steps) sum += rectangleWeight(edges(east, width), edges(north, length), height) ** 2;
  }
  // Farther out the weights vary little within a block, and (17) holds, here beyond a circle of the same area.
  const radius = steps.length * Math.sqrt((width * length) / Math.PI);
  return Math.sqrt(sum + (width * length * weightBeyond(radius, height) ** 4) / (8 * Math.PI * height ** 2));
}

/** (16) for the error function (7), without the shortcut that leads to (18). */
export function correlatedAtHeight({ variance, decay }: ErrorFunction, height: number): number {
  const errors = createCovariance([{ kind: "gaussian", variance, range: 1 / Math.sqrt(decay) }]);
  return Math.sqrt(errors.varianceThrough((wavenumber) => Math.exp(-2 * wavenumber * height)));
}

/** The plane's exp(−k H) against the sphere's (1 + H / R)⁻⁽ⁿ⁺²⁾, for n + ½ = k R, on a field with this mean. */
export function planeError(covariance: Covariance, mean: number, height: number): number {
  const ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + height);
  const miss = (wavenumber: number) => Math.exp(-wavenumber * height) - ratio ** (wavenumber * EARTH_RADIUS_KM + 1.5);
  return Math.sqrt(covariance.varianceThrough((wavenumber) => miss(wavenumber) ** 2) + (mean * (1 - ratio ** 2)) ** 2);
}

/** (101): the error of taking the anomaly as zero on all the sphere beyond a radius. */
export function outerZoneError({ roughlyAt }: Covariance, radius: number, heightKm: number): number {
  const { height, factor } = planeEquivalent(heightKm, true);
  const chord = 2 * EARTH_RADIUS_KM * Math.sin(Math.min(radius / (2 * EARTH_RADIUS_KM), Math.PI / 2));
  const [most, least] = [weightBeyond(chord, height), weightBeyond(2 * EARTH_RADIUS_KM, height)];
  // A ring is named by the weight beyond it, so that equal steps hold equal weights.
  const ringAt = (share: number) => {
    const ringChord = height * Math.sqrt((most - share * (most - least)) ** -2 - 1);
    const cosine = Math.max(1 - (ringChord / EARTH_RADIUS_KM) ** 2 / 2, -1);
    return { cosine, sine: Math.sqrt(1 - cosine ** 2) };
  };
  const turns = GRADED_RULE.map(([node, weight]) => [Math.cos(Math.PI * node), weight]);
  let sum = 0;
  for (const [share, weight] of GRADED_RULE) {
    const one = ringAt(share);
    for (const [gap, gapWeight] of GRADED_RULE) {
      const other = ringAt(share + gap * (1 - share));
      for (const [turnCosine, turnWeight] of turns) {
        const cosine = Math.min(one.cosine * other.cosine + one.sine * other.sine * turnCosine, 1);
        sum +=
          2 * weight * gapWeight * (1 - share) * turnWeight * roughlyAt(EARTH_RADIUS_KM * Math.sqrt(2 - 2 * cosine));
      }
    }
  }
  return factor * (most - least) * Math.sqrt(sum);
}
