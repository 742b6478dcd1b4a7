import type { Position } from "../../../shared/domain/geometry.ts";
import { clamp } from "../../../shared/numbers.ts";
import type { PlacedPoints } from "./gridding-mesh.ts";

/** Values on square cells, row by row from the south-west corner of the data. */
interface Sheet {
  /** In degrees of latitude. */
  cell: number;
  columns: number;
  rows: number;
  values: Float64Array;
}

/** The mean of the points in one cell, tied to the cell's four corners by bilinear weights. */
interface Tie {
  nodes: number[];
  weights: number[];
  value: number;
}

/** How much more a miss at a point counts than a second difference of the same size. */
const TIE_STRENGTH = 100;

const COARSEST_CELLS_ACROSS = 8;

/** Each coarser sheet has a quarter of the nodes and gets twice the iterations. */
const FINEST_ITERATIONS = 80;
const MOST_ITERATIONS = 1000;

/** The weight of a node's own value in the bending operator. */
const BENDING_DIAGONAL = 20;

/**
 * The thin plate that bends least while passing through the points, by finite differences on cells of `cell` degrees.
 * Iterations remove long waves slowly, so each sheet starts from the solution on one twice as coarse.
 */
export function fitSpline(points: PlacedPoints, cell: number): (position: Position) => number {
  const { bounds, eastScale } = points;
  const sheet = fitSheet(points, cell, FINEST_ITERATIONS);
  return ([longitude, latitude]) => valueAt(sheet, (longitude - bounds.west) * eastScale, latitude - bounds.south);
}

function fitSheet(points: PlacedPoints, cell: number, iterations: number): Sheet {
  const { west, east, south, north } = points.bounds;
  const [columns, rows] = [(east - west) * points.eastScale, north - south].map((size) => Math.floor(size / cell) + 2);
  const sheet = { cell, columns, rows, values: new Float64Array(columns * rows) };
  if (Math.max(columns, rows) <= COARSEST_CELLS_ACROSS) {
    sheet.values.fill(points.value.reduce((sum, value) => sum + value) / points.value.length);
  } else {
    const coarse = fitSheet(points, 2 * cell, Math.min(2 * iterations, MOST_ITERATIONS));
    sheet.values = sheet.values.map((_, node) =>
      valueAt(coarse, (node % columns) * cell, Math.floor(node / columns) * cell),
    );
  }
  relax(sheet, tiesOf(points, sheet), iterations);
  return sheet;
}

function cornersAround({ cell, columns, rows }: Sheet, x: number, y: number): Pick<Tie, "nodes" | "weights"> {
  const column = clamp(Math.floor(x / cell), 0, columns - 2);
  const row = clamp(Math.floor(y / cell), 0, rows - 2);
  const [east, north] = [x / cell - column, y / cell - row];
  const node = row * columns + column;
  return {
    nodes: [node, node + 1, node + columns, node + columns + 1],
    weights: [(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north],
  };
}

function weightedSum({ nodes, weights }: Pick<Tie, "nodes" | "weights">, values: Float64Array): number {
  let sum = 0;
  for (let corner = 0; corner < 4; corner++) sum += weights[corner] * values[nodes[corner]];
  return sum;
}

function valueAt(sheet: Sheet, x: number, y: number): number {
  return weightedSum(cornersAround(sheet, x, y), sheet.values);
}

function tiesOf(points: PlacedPoints, sheet: Sheet): Tie[] {
  const sums = new Map<number, { x: number; y: number; value: number; count: number }>();
  for (let point = 0; point < points.value.length; point++) {
    const x = (points.longitude[point] - points.bounds.west) * points.eastScale;
    const y = points.latitude[point] - points.bounds.south;
    const node = Math.floor(y / sheet.cell) * sheet.columns + Math.floor(x / sheet.cell);
    const sum = sums.get(node) ?? { x: 0, y: 0, value: 0, count: 0 };
    sums.set(node, { x: sum.x + x, y: sum.y + y, value: sum.value + points.value[point], count: sum.count + 1 });
  }
  return [...sums.values()].map(({ x, y, value, count }) => {
    const { nodes, weights } = cornersAround(sheet, x / count, y / count);
    return { nodes, weights, value: value / count };
  });
}

/** Conjugate gradients, preconditioned by the diagonal. */
function relax(sheet: Sheet, ties: Tie[], iterations: number): void {
  const { values } = sheet;
  const forces = new Float64Array(values.length);
  const diagonal = new Float64Array(values.length).fill(BENDING_DIAGONAL);
  findForces(sheet, ties, values, forces);
  const residual = forces.map((force) => -force);
  for (const { nodes, weights, value } of ties) {
    for (const [corner, node] of nodes.entries()) {
      residual[node] += TIE_STRENGTH * weights[corner] * value;
      diagonal[node] += TIE_STRENGTH * weights[corner] ** 2;
    }
  }

  const direction = residual.map((force, node) => force / diagonal[node]);
  let misfit = dot(residual, direction);
  // Going on past convergence would only magnify rounding errors.
  const goal = 1e-20 * misfit + 1e-26 * dot(values, values);
  for (let iteration = 0; iteration < iterations && misfit > goal; iteration++) {
    findForces(sheet, ties, direction, forces);
    const stride = misfit / dot(direction, forces);
    let nextMisfit = 0;
    for (let node = 0; node < values.length; node++) {
      values[node] += stride * direction[node];
      residual[node] -= stride * forces[node];
      nextMisfit += (residual[node] * residual[node]) / diagonal[node];
    }
    const carried = nextMisfit / misfit;
    for (let node = 0; node < values.length; node++) {
      direction[node] = residual[node] / diagonal[node] + carried * direction[node];
    }
    misfit = nextMisfit;
  }
}

/** The gradient of the energy ½ Σ (u_xx² + 2 u_xy² + u_yy²), with free edges, plus that of the ties. */
function findForces({ columns, rows }: Sheet, ties: Tie[], shape: Float64Array, forces: Float64Array): void {
  forces.fill(0);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const node = row * columns + column;
      if (column > 0 && column < columns - 1) addBending(shape, forces, node, 1);
      if (row > 0 && row < rows - 1) addBending(shape, forces, node, columns);
      if (row > 0 && column > 0) addTwist(shape, forces, node, node - columns);
    }
  }
  for (const tie of ties) {
    const pull = TIE_STRENGTH * weightedSum(tie, shape);
    for (let corner = 0; corner < 4; corner++) forces[tie.nodes[corner]] += pull * tie.weights[corner];
  }
}

function addBending(shape: Float64Array, forces: Float64Array, node: number, stride: number): void {
  const bend = shape[node - stride] - 2 * shape[node] + shape[node + stride];
  forces[node - stride] += bend;
  forces[node] -= 2 * bend;
  forces[node + stride] += bend;
}

function addTwist(shape: Float64Array, forces: Float64Array, northEast: number, southEast: number): void {
  const twist = 2 * (shape[northEast] - shape[northEast - 1] - shape[southEast] + shape[southEast - 1]);
  forces[northEast] += twist;
  forces[northEast - 1] -= twist;
  forces[southEast] -= twist;
  forces[southEast - 1] += twist;
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}
