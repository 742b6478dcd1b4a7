import { range } from "d3-array";
import {
  type AltitudeField,
  type AltitudeSetting,
  type ContinuationMethod,
  NODE_FLAGS,
  TEMPLATE_RINGS,
} from "../domain/altitude.ts";
import type { Position } from "../domain/geometry.ts";
import { localPlane } from "../domain/sphere.ts";
import { formatCount, formatNumber, formatSignificant } from "../text.ts";
import type { Contoured, SurfaceLook } from "./contours.ts";

export const CONTINUATION_NAMES: Record<ContinuationMethod, string> = {
  blocks: "Block sums",
  fft: "FFT",
  template: "Hirvonen's template",
  sphere: "Block sums on the sphere",
};

export const CONTINUATION_NOTES: Record<ContinuationMethod, string> = {
  blocks: "Each block's weight is the kernel's exact integral over it (25, 26).",
  fft: "Each wave is weakened by exp(−k H), on a padded grid. It is the fastest. Points and lines take block sums.",
  template: "The map is read in 129 compartments out to 32 heights (70, 71). It smooths sharp peaks by a few per cent.",
  sphere: "Poisson's integral (93), with exact block weights. Use it above some 50 km.",
};

export const describeHeight = (metres: number) => `${formatCount(Math.round(metres))} m`.replace("-", "−");

export type FieldLayer = "below" | "values" | "errors" | "filled";

export function layerOf(field: AltitudeField, layer: FieldLayer): { surface: Contoured; look: SurfaceLook } {
  const { geometry, height, flags } = field;
  const at = `at ${describeHeight(height)}, mGal`;
  const looks: Record<FieldLayer, SurfaceLook> = {
    below: { title: "Anomaly on the ground, mGal", interval: null },
    filled: { title: "Where it has data of its own, mGal", interval: null },
    values: { title: `Anomaly ${at}` },
    errors: { title: `Standard error ${at}`, scale: "magnitude", interval: null },
  };
  const values =
    layer === "filled"
      ? field.below.map((value, node) => (flags[node] & NODE_FLAGS.filled ? Number.NaN : value))
      : field[layer];
  return { surface: { ...geometry, values }, look: looks[layer] };
}

export function settingFacts({ method, height, level }: AltitudeSetting): [string, string][] {
  return [
    ["Method", CONTINUATION_NAMES[method]],
    ["The data lie at", describeHeight(level)],
    ["H, the height above them", `${formatSignificant((height - level) / 1000)} km`],
  ];
}

export function fieldFacts({ values, errors }: AltitudeField): [string, string][] {
  const [sortedValues, sortedErrors] = [values, errors].map((each) => each.filter(Number.isFinite).sort());
  if (sortedValues.length === 0) return [];
  const span = (sorted: Float32Array, decimals: number) =>
    `${formatNumber(sorted[0], decimals)} to ${formatNumber(sorted[sorted.length - 1], decimals)} mGal`;
  return [
    ["Anomalies", span(sortedValues, 1)],
    ["Standard errors", span(sortedErrors, 2)],
    ["Median error", `${formatNumber(sortedErrors[sortedErrors.length >> 1], 2)} mGal`],
  ];
}

export function middleOf({ geometry }: AltitudeField): Position {
  const { west, south, longitudeStep, latitudeStep, columns, rows } = geometry;
  return [west + ((columns - 1) * longitudeStep) / 2, south + ((rows - 1) * latitudeStep) / 2];
}

/** The rings and spokes of Hirvonen's template about a place. */
export function templateLines({ height, level }: AltitudeSetting, centre: Position): Position[][] {
  const plane = localPlane(centre);
  const at = (heights: number, turn: number) => {
    const distance = (heights * (height - level)) / 1000;
    return plane.positionOf(distance * Math.cos(2 * Math.PI * turn), distance * Math.sin(2 * Math.PI * turn));
  };
  return TEMPLATE_RINGS.flatMap(([outer, compartments], ring) => [
    range(65).map((step) => at(outer, step / 64)),
    ...range(ring === 0 ? 0 : compartments).map((step) =>
      [TEMPLATE_RINGS[ring - 1][0], outer].map((radius) => at(radius, step / compartments)),
    ),
  ]);
}
