import { type AltitudeField, NODE_FLAGS } from "../../../shared/domain/altitude.ts";
import { positionOfNode } from "../../../shared/domain/grid.ts";
import { countOf, formatCount, formatPercent, formatSignificant } from "../../../shared/text.ts";
import { sumOverGrid } from "./block-sum.ts";
import { middleSides } from "./cells.ts";
import { createEdgeEffects } from "./edge-error.ts";
import { addPropagated } from "./error-map.ts";
import { continueByFourier } from "./fourier.ts";
import type { Continuation } from "./set-up.ts";
import { createSteadyVariance } from "./steady-error.ts";
import { templateOverGrid } from "./template.ts";
import { completeEffect } from "./topography.ts";

/** With more of its weight than this beyond the data, a point is too near their edge. A straight edge is then one height away. */
export const MOST_BEYOND = 0.25;

type Progress = (fraction: number) => void;

function continueValues({ extended, setting: { method } }: Continuation, height: number, onProgress?: Progress) {
  if (method === "fft") return continueByFourier(extended, height);
  if (method === "template") return templateOverGrid(extended, height, onProgress);
  return sumOverGrid(extended, height, method === "sphere", onProgress);
}

function describeFlags(flags: Uint8Array): string[] {
  const tally = new Int32Array(8);
  for (let node = 0; node < flags.length; node++) tally[flags[node]]++;
  const count = (flag: number) => tally.reduce((sum, nodes, bits) => (bits & flag ? sum + nodes : sum), 0);
  const notices: [number, string][] = [
    [count(NODE_FLAGS.underground), "the height is at or below the ground, and there is no value."],
    [count(NODE_FLAGS.filled), "the ground has no data, and was filled."],
    [
      count(NODE_FLAGS.edge),
      `the data's edge is too near: over ${formatPercent(MOST_BEYOND)} of the weight lies beyond it.`,
    ],
  ];
  return notices.filter(([nodes]) => nodes > 0).map(([nodes, text]) => `At ${countOf(nodes, "node")}, ${text}`);
}

/** This also catches a height that was meant as km. */
function describeLowness({ grid }: Continuation, height: number): string[] {
  const side = Math.max(...middleSides(grid));
  if (height >= side / 10) return [];
  const lengths = `${formatCount(Math.round(1000 * height))} m above the data, whose cells are ${formatSignificant(side)} km`;
  return [`The height is only ${lengths}. The result is little more than the values on the ground.`];
}

/** The anomaly above every node, with its standard error. */
export function continueField(continuation: Continuation, onProgress?: Progress): AltitudeField {
  const { grid, data, setting, covariance, margin, relief, empty } = continuation;
  const { values: below, ...geometry } = grid;
  const height = continuation.distanceTo(setting.height);
  const values = continueValues(continuation, height, onProgress);
  const variances = relief
    ? completeEffect(grid, relief, margin)(height).map((effect) => effect ** 2)
    : new Float32Array(values.length);
  for (const layer of [data.measured, empty]) if (layer) addPropagated(variances, grid, layer, height);

  const flags = new Uint8Array(values.length);
  const edgeEffects = createEdgeEffects(grid, margin, covariance, height);
  const steadyVariance = createSteadyVariance(continuation, true);
  for (let row = 0; row < grid.rows; row++) {
    const shares = edgeEffects(row, "share");
    const edgeErrors = edgeEffects(row, "error");
    const steady = steadyVariance(row, height);
    for (let column = 0; column < grid.columns; column++) {
      const node = row * grid.columns + column;
      variances[node] += steady + edgeErrors[column] ** 2;
      if (shares[column] > MOST_BEYOND) flags[node] |= NODE_FLAGS.edge;
      if (empty && (empty.errors[node] > 0 || Number.isNaN(data.grid.values[node]))) flags[node] |= NODE_FLAGS.filled;
      if (relief && continuation.groundAt(...positionOfNode(grid, node)) >= setting.height) {
        flags[node] |= NODE_FLAGS.underground;
        values[node] = Number.NaN;
        variances[node] = Number.NaN;
      }
    }
  }
  const errors = new Float32Array(variances.length);
  for (let node = 0; node < errors.length; node++) errors[node] = Math.sqrt(variances[node]);
  return {
    ...setting,
    geometry,
    below: new Float32Array(below),
    values,
    errors,
    flags,
    warnings: [...continuation.warnings, ...describeLowness(continuation, height), ...describeFlags(flags)],
  };
}
