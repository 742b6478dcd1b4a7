/** The solid angle of a level disc, from a point `depth` above its plane and `distance` from its axis. */
export function discSolidAngle(radius: number, distance: number, depth: number): number {
  if (radius === 0) return 0;
  const atNoDepth = Math.PI * (1 + Math.sign(radius - distance));
  if (depth === 0) return atNoDepth;
  const toFarRim = Math.sqrt((radius + distance) ** 2 + depth ** 2);
  const toNearRim = Math.sqrt((radius - distance) ** 2 + depth ** 2);
  const modulus = toNearRim / toFarRim;
  const ratio = (radius - distance) / (radius + distance);
  // K + ratio × Π, as one integral. Above the rim only K is left.
  const integral =
    ratio === 0
      ? completeElliptic(modulus, 1, 1, 1)
      : completeElliptic(modulus, ratio ** 2, 1 + ratio, ratio * (1 + ratio));
  return atNoDepth - (2 * depth * integral) / toFarRim;
}

/**
 * ∫ (a cos²φ + b sin²φ) / ((cos²φ + p sin²φ) √(cos²φ + k² sin²φ)) dφ over a quarter turn, for positive k and p.
 * Each step of the arithmetic-geometric mean keeps its form and value and takes k towards 1, where it is elementary.
 */
function completeElliptic(k: number, p: number, a: number, b: number): number {
  let [arithmetic, geometric] = [1, k];
  let pole = Math.sqrt(p);
  let [cosineWeight, sineWeight] = [a, b / pole];
  let gap: number;
  do {
    const product = arithmetic * geometric;
    const nextCosineWeight = (cosineWeight + sineWeight / pole) / 2;
    sineWeight = (sineWeight + (cosineWeight * product) / pole) / 2;
    cosineWeight = nextCosineWeight;
    pole = (pole + product / pole) / 2;
    gap = Math.abs(1 - geometric / arithmetic);
    arithmetic = (arithmetic + geometric) / 2;
    geometric = Math.sqrt(product);
  } while (gap > 1e-8);
  return ((Math.PI / 2) * (sineWeight + cosineWeight * arithmetic)) / (arithmetic * (arithmetic + pole));
}
