/** Nodes on 0 to 1, each with its weight. Exact up to degree 7. */
export const GAUSS_RULE: [node: number, weight: number][] = [
  [0.0694318442029737, 0.1739274225687269],
  [0.3300094782075719, 0.3260725774312731],
  [0.6699905217924281, 0.3260725774312731],
  [0.9305681557970263, 0.1739274225687269],
];

const MOST_HALVINGS = 14;

/** Adaptive Simpson's rule. `tolerance` is the error allowed in the integrand's mean, so it has the integrand's unit. */
export function integrate(integrand: (at: number) => number, from: number, to: number, tolerance: number): number {
  function refine(start: number, width: number, first: number, middle: number, last: number, halvings: number): number {
    const early = integrand(start + width / 4);
    const late = integrand(start + (3 * width) / 4);
    const coarse = (first + 4 * middle + last) / 6;
    const fine = (first + 4 * early + 2 * middle + 4 * late + last) / 12;
    const needsHalving = Math.abs(fine - coarse) > tolerance && halvings < MOST_HALVINGS;
    if (!needsHalving) return width * (fine + (fine - coarse) / 15);
    const half = width / 2;
    return (
      refine(start, half, first, early, middle, halvings + 1) +
      refine(start + half, half, middle, late, last, halvings + 1)
    );
  }
  return refine(from, to - from, integrand(from), integrand((from + to) / 2), integrand(to), 0);
}
