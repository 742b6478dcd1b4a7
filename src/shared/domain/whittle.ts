import { polynomialAt } from "../numbers.ts";

// Polynomials for the modified Bessel functions I₁ and K₁, constant first (Abramowitz and Stegun 1964, 9.8.3, 9.8.7 and 9.8.8).
const I1_NEAR = [0.5, 0.87890594, 0.51498869, 0.15084934, 0.02658733, 0.00301532, 0.00032411];
const K1_NEAR = [1, 0.15443144, -0.67278579, -0.18156897, -0.01919402, -0.00110404, -0.00004686];
const K1_FAR = [1.25331414, 0.23498619, -0.0365562, 0.01504268, -0.00780353, 0.00325614, -0.00068245];

/** x K₁(x), to 10⁻⁷ (Whittle 1954). */
export function whittleCorrelation(x: number): number {
  if (x === 0) return 1;
  if (x > 2) return Math.sqrt(x) * Math.exp(-x) * polynomialAt(K1_FAR, 2 / x);
  return x * x * Math.log(x / 2) * polynomialAt(I1_NEAR, (x / 3.75) ** 2) + polynomialAt(K1_NEAR, (x / 2) ** 2);
}
