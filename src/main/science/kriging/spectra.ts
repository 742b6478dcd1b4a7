import type { Component, ComponentKind } from "../../../shared/domain/collocation.ts";

/** K₀ by its integral of exp(−x cosh t), on which the trapezoidal rule converges very fast. */
function besselK0(x: number): number {
  let sum = Math.exp(-x) / 2;
  for (let t = 0.25; x * Math.cosh(t) < 40; t += 0.25) sum += Math.exp(-x * Math.cosh(t));
  return 0.25 * sum;
}

/** Each correlation's spectrum in the plane, ÷ range², as a function of wavenumber × range. */
const SPECTRA: Record<ComponentKind, (product: number) => number> = {
  "markov-1": (product) => (1 + product ** 2) ** -1.5,
  whittle: (product) => 2 * (1 + product ** 2) ** -2,
  "markov-2": (product) => 3 * (1 + product ** 2) ** -2.5,
  hirvonen: besselK0,
  gaussian: (product) => Math.exp(-(product ** 2) / 4) / 2,
};

/** S(k) in mGal² km², for k in radians a km. The variance is ∫ S(k) k dk. */
export function spectrumOf(components: Component[], wavenumber: number): number {
  return components.reduce(
    (sum, { kind, variance, range }) => sum + variance * range ** 2 * SPECTRA[kind](wavenumber * range),
    0,
  );
}
