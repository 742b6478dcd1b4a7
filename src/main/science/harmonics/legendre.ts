/** A circle of latitude, with its mirror image across the equator. */
export interface Ring {
  /** Of the spherical latitude. */
  sine: number;
  cosine: number;
  /** The series' reference radius over the ring's distance from the centre; 1 on the sphere itself. */
  radiusRatio: number;
}

/** `values[n]` is radiusRatioⁿ × P̄ₙₘ from degree `first` on. Below that it is negligible, and is not filled in. */
export type LegendreVisitor = (order: number, ring: number, values: Float64Array, first: number) => void;

/**
 * Near the poles P̄ₘₘ underflows, although the functions that grow out of it matter. As in Holmes and Featherstone
 * (2002), the recursion is therefore shifted by 280 powers of ten.
 */
const SCALE = 1e280;
const SCALED_NEGLIGIBLE = 1e-30 * SCALE;
/** Nothing grows from here to matter before degree 2500, and arithmetic on subnormal numbers is slow. */
const SCALED_SMALLEST = 1e-280;

/** P̄ₙₘ = previous[n] × sin φ × P̄ₙ₋₁,ₘ − beforePrevious[n] × P̄ₙ₋₂,ₘ. */
interface Recursion {
  order: number;
  previous: Float64Array;
  beforePrevious: Float64Array;
}

/** The fully normalised associated Legendre functions, an order at a time so that the work stays in the cache. */
export function visitLegendre(degree: number, rings: Ring[], visit: LegendreVisitor): void {
  const sectorals = new Float64Array(rings.length).fill(SCALE);
  const values = new Float64Array(degree + 1);
  for (let order = 0; order <= degree; order++) {
    const recursion = recursionOf(order, degree);
    const growth = order === 0 ? Math.sqrt(3) : Math.sqrt((2 * order + 3) / (2 * order + 2));
    for (let index = 0; index < rings.length; index++) {
      if (sectorals[index] < SCALED_SMALLEST) continue;
      const ring = rings[index];
      const first = fillOrder(values, recursion, ring, sectorals[index]);
      if (first <= degree) visit(order, index, values, first);
      sectorals[index] *= growth * ring.cosine * ring.radiusRatio;
    }
  }
}

function recursionOf(order: number, degree: number): Recursion {
  const [previous, beforePrevious] = [new Float64Array(degree + 2), new Float64Array(degree + 2)];
  for (let n = order + 1; n <= degree + 1; n++) {
    previous[n] = Math.sqrt((4 * n * n - 1) / (n * n - order * order));
    if (n > order + 1) beforePrevious[n] = previous[n] / previous[n - 1];
  }
  return { order, previous, beforePrevious };
}

/** Returns the first degree that is not negligible. */
function fillOrder(values: Float64Array, recursion: Recursion, ring: Ring, scaledSectoral: number): number {
  const { order, previous, beforePrevious } = recursion;
  const sine = ring.sine * ring.radiusRatio;
  const ratioSquared = ring.radiusRatio * ring.radiusRatio;
  let below = 0;
  let current = scaledSectoral;
  let first = order;
  for (; first < values.length && Math.abs(current) < SCALED_NEGLIGIBLE; first++) {
    const next = previous[first + 1] * sine * current - beforePrevious[first + 1] * ratioSquared * below;
    below = current;
    current = next;
  }
  below /= SCALE;
  current /= SCALE;
  for (let n = first; n < values.length; n++) {
    values[n] = current;
    const next = previous[n + 1] * sine * current - beforePrevious[n + 1] * ratioSquared * below;
    below = current;
    current = next;
  }
  return first;
}
