import { mean } from "d3-array";
import {
  type AltitudeBudget,
  type AltitudeOptions,
  type BudgetRow,
  type BudgetTerm,
  TEMPLATE_RINGS,
  type TwoWays,
} from "../../../shared/domain/altitude.ts";
import type { ComponentKind } from "../../../shared/domain/collocation.ts";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { formatSignificant } from "../../../shared/text.ts";
import { spansGlobe } from "../grids/sampling.ts";
import { latitudeOfRow, middleSides, type Sides } from "./cells.ts";
import * as closed from "./closed-forms.ts";
import * as integrals from "./integrals.ts";
import { integrationError } from "./integration-error.ts";
import { marginFor } from "./margin.ts";
import { createPropagation, type ErrorLayer } from "./propagation.ts";
import type { Continuation } from "./set-up.ts";
import { completeEffect, printedEffect } from "./topography.ts";

/** The heights of the budget, as multiples of the chosen one's above the data. */
const MULTIPLES = [0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3];
const TOPOGRAPHY_NODES_A_SIDE = 100;
const PROPAGATED_NODES_A_SIDE = 40;
const COMPARTMENTS = TEMPLATE_RINGS.reduce((sum, [, compartments]) => sum + compartments, 0);
const NOTHING: TwoWays = { closed: 0, numerical: 0 };
/** Their curvature at zero distance has no bound. */
const PEAKED_KINDS: ComponentKind[] = ["markov-1", "whittle"];

type Term = (height: number) => TwoWays;

const rootMeanSquareOf = (values: Iterable<number>) => Math.sqrt(mean(values, (value) => value ** 2) ?? 0);

export function hirvonenOf({ covariance }: Continuation): closed.Hirvonen {
  return { variance: covariance.variance, range: covariance.halfDistance };
}

/** (18) and (16), for the errors that the blocks have, as an rms over the data. */
function layerTerm({ grid }: Continuation, layer: ErrorLayer | null, [width, length]: Sides): Term {
  if (!layer) return () => NOTHING;
  const along = createPropagation(grid, layer);
  const spread = (count: number) => {
    const samples = Math.min(count, PROPAGATED_NODES_A_SIDE);
    return Array.from({ length: samples }, (_, step) => Math.floor(((step + 0.5) * count) / samples));
  };
  const decay = Math.min(Math.LN2 / layer.halfDistance ** 2, Math.PI / (width * length));
  const errorFunction = { variance: rootMeanSquareOf(layer.errors) ** 2, decay };
  return (height) => {
    const variances = spread(grid.rows).flatMap((row) => spread(grid.columns).map(along(row, height)));
    return { closed: closed.atHeight(errorFunction, height), numerical: Math.sqrt(mean(variances) ?? 0) };
  };
}

/** As an rms over the middle of the data: (100) as printed, and the whole first-order effect. */
function topographyTerm({ grid, relief, covariance }: Continuation): Term {
  if (!relief) return () => NOTHING;
  const [columns, rows] = [grid.columns, grid.rows].map((count) => Math.min(count, TOPOGRAPHY_NODES_A_SIDE));
  const [firstColumn, firstRow] = [grid.columns - columns, grid.rows - rows].map((rest) => Math.floor(rest / 2));
  const cut = (values: ArrayLike<number>) =>
    new Float32Array(columns * rows).map(
      (_, node) => values[(firstRow + Math.floor(node / columns)) * grid.columns + firstColumn + (node % columns)],
    );
  const [west, south] = [grid.west + firstColumn * grid.longitudeStep, latitudeOfRow(grid, firstRow)];
  const middle = { ...grid, west, south, columns, rows, values: cut(grid.values) };
  const [printed, complete] = [printedEffect, completeEffect].map((effect) =>
    effect(middle, cut(relief), marginFor(middle, covariance.halfDistance)),
  );
  return (height) => ({ closed: rootMeanSquareOf(printed(height)), numerical: rootMeanSquareOf(complete(height)) });
}

function groundErrors(continuation: Continuation, sides: Sides, spacing: number) {
  const { covariance } = continuation;
  const model = hirvonenOf(continuation);
  const cases = integrals.representationCases(covariance, sides);
  const atCorner = closed.representationAt(model, sides[0] / 2, sides[1] / 2);
  const anywhere = closed.representation(model, sides);
  const interpolation = {
    closed: closed.interpolationFunction((distance) => model.variance / (1 + (distance / model.range) ** 2), spacing),
    numerical: closed.interpolationFunction(covariance.at, spacing),
  };
  const ground: AltitudeBudget["ground"] = {
    a: { closed: atCorner, numerical: cases.a },
    b: { closed: anywhere, numerical: cases.b },
    c: { closed: atCorner, numerical: cases.c },
    d: { closed: anywhere, numerical: cases.d },
    empty: { closed: closed.emptyBlock(model, sides), numerical: integrals.emptyBlockError(covariance, sides) },
    interpolation: {
      closed: Math.sqrt(interpolation.closed.variance),
      numerical: Math.sqrt(interpolation.numerical.variance),
    },
  };
  return { ground, interpolation };
}

function termsOf(continuation: Continuation, sides: Sides, spacing: number, radius: number): Record<BudgetTerm, Term> {
  const { covariance, data, setting, mean: level } = continuation;
  const { method } = setting;
  const model = hirvonenOf(continuation);
  const { ground, interpolation } = groundErrors(continuation, sides, spacing);
  const onPlane: Term = (height) => ({
    closed: ((2 * height) / EARTH_RADIUS_KM) * Math.sqrt(model.variance + level ** 2),
    numerical: integrals.planeError(covariance, level, height),
  });
  return {
    data: layerTerm(continuation, data.measured, sides),
    representation: (height) => ({
      closed: closed.independentAtHeight(ground.d.closed, sides, height),
      numerical: ground.d.numerical * integrals.independentFactor(sides, height),
    }),
    interpolation: (height) => ({
      closed: closed.atHeight(interpolation.closed, height),
      numerical: integrals.correlatedAtHeight(interpolation.numerical, height),
    }),
    empty: layerTerm(continuation, continuation.empty, sides),
    integration: (height) => ({
      closed:
        method === "template"
          ? Math.sqrt(COMPARTMENTS) * closed.compartmentIntegration(model, height)
          : closed.integration(model, sides, height),
      numerical: integrationError(covariance, { method, sides, areMeans: data.areMeans, isAtNode: true }, height),
    }),
    sphere: onPlane,
    topography: topographyTerm(continuation),
    outer: (height) => ({
      closed: Math.sqrt(model.variance) * closed.weightBeyond(radius, height),
      numerical: integrals.outerZoneError(covariance, radius, height),
    }),
  };
}

function describeLimits(continuation: Continuation, sides: Sides, height: number): string[] {
  const { covariance, setting } = continuation;
  const side = Math.max(...sides);
  const km = (length: number) => `${formatSignificant(length)} km`;
  const limits: [boolean, string][] = [
    [
      MULTIPLES[0] * height < side,
      `The closed forms fail below the block size, ${km(side)} above the data: they grow without bound where the true errors level off.` +
        (height < side ? " The chosen height is that low." : ""),
    ],
    [
      side > covariance.halfDistance / 2,
      `The closed forms take C(s) as a parabola, which holds to ${km(covariance.halfDistance / 2)}. The blocks are larger.`,
    ],
    [
      covariance.components.some(
        ({ kind, variance }) => PEAKED_KINDS.includes(kind) && variance > covariance.variance / 20,
      ),
      "The covariance has a peak at zero, which no parabola follows, so the closed forms understate the errors of small blocks.",
    ],
    [
      (setting.errorCorrelation ?? 0) > height,
      `The closed form (18) overstates errors that go together over more than the height, as these do over ${km(setting.errorCorrelation ?? 0)}.`,
    ],
  ];
  return limits.filter(([applies]) => applies).map(([, text]) => text);
}

/** The errors against height, for a point above a node in the middle of the data. */
export function computeBudget(continuation: Continuation, options: AltitudeOptions): AltitudeBudget {
  const { grid, data, setting, empty } = continuation;
  const sides = middleSides(grid);
  const stationSpacing = options.stationSpacing ?? data.stationSpacing;
  const toEdge = Math.min(spansGlobe(grid) ? Infinity : grid.columns * sides[0], grid.rows * sides[1]) / 2;
  const surveyRadius = options.surveyRadius ?? toEdge;
  const terms = termsOf(continuation, sides, stationSpacing, surveyRadius);
  const counted: BudgetTerm[] = ["data", "empty", "integration", "topography", "outer"];
  if (setting.method !== "sphere") counted.push("sphere");
  const chosen = continuation.distanceTo(setting.height);
  const rows = MULTIPLES.map((multiple): BudgetRow => {
    const entries = Object.entries(terms).map(([name, term]) => [name, term(multiple * chosen)]);
    const errors = Object.fromEntries(entries) as BudgetRow["terms"];
    const total = (way: keyof TwoWays) => Math.hypot(...counted.map((name) => errors[name][way]));
    const height = multiple === 1 ? setting.height : setting.level + 1000 * multiple * chosen;
    return { height, terms: errors, total: { closed: total("closed"), numerical: total("numerical") } };
  });
  return {
    ...setting,
    sides,
    stationSpacing,
    surveyRadius,
    hirvonen: hirvonenOf(continuation),
    emptyShare: mean(empty?.errors ?? [], (error) => Number(error > 0)) ?? 0,
    ground: groundErrors(continuation, sides, stationSpacing).ground,
    counted,
    rows,
    warnings: [...continuation.warnings, ...describeLimits(continuation, sides, chosen)],
  };
}
