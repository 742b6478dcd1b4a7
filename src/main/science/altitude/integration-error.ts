// What replacing the integral by a sum costs (Moritz 1962, 66 and 91). A method that is linear weakens each wave by some
// gain where it should by exp(−k H), so the fourfold integral over the covariance is one over its spectrum.
import { range } from "d3-array";
import type { ContinuationMethod } from "../../../shared/domain/altitude.ts";
import { meanOf } from "../../../shared/statistics.ts";
import type { Sides } from "./cells.ts";
import type { Covariance } from "./covariance.ts";
import { CIRCLES } from "./template.ts";

export interface Sampling {
  method: ContinuationMethod;
  sides: Sides;
  /** Whether the data are means over their blocks, or values at the centres. */
  areMeans: boolean;
  /** Whether the point is above a centre, or anywhere. */
  isAtNode: boolean;
}

const DIRECTIONS = range(8).map((step) => ((step + 0.5) * Math.PI) / 16);
/** The series over a lattice's aliases alternates, so it is cut short with half of its last term. */
const ALIASES = range(-4, 5).map((order) => ({ order, share: Math.abs(order) === 4 ? 0.5 : 1 }));

/** The gain of a mean over a length. */
function boxGain(wavenumber: number, side: number): number {
  const half = (wavenumber * side) / 2;
  return half === 0 ? 1 : Math.sin(half) / half;
}

/** The wavenumber that a lattice takes this one for. */
function aliasOf(wavenumber: number, side: number): number {
  const period = (2 * Math.PI) / side;
  return wavenumber - period * Math.round(wavenumber / period);
}

/** By its integral, on which the trapezoidal rule converges very fast, and far out by its leading term. */
function besselJ0(x: number): number {
  if (x > 25) return Math.sqrt(2 / (Math.PI * x)) * Math.cos(x - Math.PI / 4);
  let sum = 0;
  for (let step = 0.5; step < 24; step++) sum += Math.cos(x * Math.sin((Math.PI * step) / 24));
  return sum / 24;
}

const TEMPLATE_STEP = 0.01;
const TEMPLATE_REACH = 60;
let templateGains: number[] | undefined;

/** As a function of k H. The template gives all the readings on a circle one weight, and so sees only the circles' means. */
function templateGain(product: number): number {
  templateGains ??= range(0, TEMPLATE_REACH, TEMPLATE_STEP).map((each) =>
    CIRCLES.reduce((sum, { radius, weight }) => sum + weight * besselJ0(each * radius), 0),
  );
  const [entry, share] = [Math.floor(product / TEMPLATE_STEP), (product / TEMPLATE_STEP) % 1];
  return (1 - share) * (templateGains[entry] ?? 0) + share * (templateGains[entry + 1] ?? 0);
}

/** Block sums take the field as level in each block. The template reads it on straight lines between the nodes. */
const KERNELS = {
  blocks: { betweenNodes: boxGain, gain: (product: number) => Math.exp(-product) },
  template: { betweenNodes: (wavenumber: number, side: number) => boxGain(wavenumber, side) ** 2, gain: templateGain },
};

/** A kernel's gain at a node, and its mean square over all places. */
function latticeGains(kernel: typeof KERNELS.blocks, east: number, north: number, sides: Sides, height: number) {
  const along = (wavenumber: number, side: number) =>
    ALIASES.map(({ order, share }) => {
      const alias = aliasOf(wavenumber, side) + (2 * Math.PI * order) / side;
      return { square: alias ** 2, share, shape: kernel.betweenNodes(alias, side) };
    });
  const northward = along(north, sides[1]);
  let [atNode, meanSquare] = [0, 0];
  for (const one of along(east, sides[0])) {
    for (const other of northward) {
      const gain = one.shape * other.shape * kernel.gain(height * Math.sqrt(one.square + other.square));
      atNode += one.share * other.share * gain;
      meanSquare += gain ** 2;
    }
  }
  return { atNode, meanSquare };
}

function squaredMiss(east: number, north: number, height: number, { method, sides, areMeans, isAtNode }: Sampling) {
  const [width, length] = sides;
  const product = height * Math.hypot(east, north);
  const wanted = Math.exp(-product);
  const sampled = areMeans ? boxGain(east, width) * boxGain(north, length) : 1;
  if (method === "fft") {
    return (wanted - sampled * Math.exp(-height * Math.hypot(aliasOf(east, width), aliasOf(north, length)))) ** 2;
  }
  const kernel = KERNELS[method === "template" ? "template" : "blocks"];
  const { atNode, meanSquare } = latticeGains(kernel, east, north, sides, height);
  if (isAtNode) return (wanted - sampled * atNode) ** 2;
  const meanGain = kernel.betweenNodes(east, width) * kernel.betweenNodes(north, length) * kernel.gain(product);
  return Math.max(wanted ** 2 - 2 * wanted * sampled * meanGain + sampled ** 2 * meanSquare, 0);
}

/** In mGal, at a height in km. */
export function integrationError(covariance: Covariance, sampling: Sampling, height: number): number {
  const meanMiss = (wavenumber: number) =>
    meanOf(
      DIRECTIONS.map((angle) =>
        squaredMiss(wavenumber * Math.cos(angle), wavenumber * Math.sin(angle), height, sampling),
      ),
    );
  return Math.sqrt(covariance.varianceThrough(meanMiss));
}
