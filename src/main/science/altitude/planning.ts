import type { SurveyPlan } from "../../../shared/domain/altitude.ts";
import { BLOCK_SIZES, blockDegrees } from "../../../shared/domain/blocks.ts";
import { bisect } from "../regression/bisect.ts";
import { hirvonenOf } from "./budget.ts";
import { middleSides, type Sides } from "./cells.ts";
import * as closed from "./closed-forms.ts";
import { independentFactor, outerZoneError, representationCases } from "./integrals.ts";
import { integrationError } from "./integration-error.ts";
import type { Continuation } from "./set-up.ts";

/** Km: the bounds of the search for a block's side, and for the survey's radius. */
const SMALLEST = 0.01;
const LARGEST = 2000;
const FARTHEST = 20_000;
const HALVINGS = 13;

/**
 * The reverse question, for one station in each block and a point anywhere above them. Half of the wanted variance goes to
 * the blocks, as errors of representation and integration, and half to the outer zones.
 */
export function planSurvey(continuation: Continuation, wantedError: number): SurveyPlan {
  const { covariance, grid, setting } = continuation;
  const height = continuation.distanceTo(setting.height);
  const model = hirvonenOf(continuation);
  const allowance = wantedError / Math.SQRT2;
  const numerical = (sides: Sides) =>
    Math.hypot(
      representationCases(covariance, sides).d * independentFactor(sides, height),
      integrationError(covariance, { method: "blocks", sides, areMeans: true, isAtNode: false }, height),
    );
  const byClosedForms = (sides: Sides) =>
    Math.hypot(
      closed.independentAtHeight(closed.representation(model, sides), sides, height),
      closed.integration(model, sides, height),
    );
  const sideBy = (errorOf: (sides: Sides) => number) =>
    bisect((side) => errorOf([side, side]) > allowance, SMALLEST, LARGEST, HALVINGS);
  const radiusBy = (errorOf: (radius: number) => number) =>
    bisect((radius) => errorOf(radius) <= allowance, SMALLEST, FARTHEST, HALVINGS);
  const largest = sideBy(numerical);
  return {
    wantedError,
    allowance,
    side: {
      closed: sideBy(byClosedForms),
      numerical: numerical([SMALLEST, SMALLEST]) > allowance ? null : largest,
    },
    radius: {
      closed: radiusBy((radius) => Math.sqrt(model.variance) * closed.weightBeyond(radius, height)),
      numerical: radiusBy((radius) => outerZoneError(covariance, radius, height)),
    },
    bySide: [0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4].map((multiple) => {
      const side = multiple * largest;
      return { side, error: numerical([side, side]) };
    }),
    bySize: BLOCK_SIZES.map((size) => {
      const degrees = blockDegrees(size);
      const [width, length] = middleSides(grid);
      const sides: Sides = [(width * degrees) / grid.longitudeStep, (length * degrees) / grid.latitudeStep];
      return { size, sides, error: numerical(sides) };
    }),
  };
}
