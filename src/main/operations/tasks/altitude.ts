import type { AltitudeOptions } from "../../../shared/domain/altitude.ts";
import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { Stations } from "../../../shared/domain/observations.ts";
import { computeBudget } from "../../science/altitude/budget.ts";
import { continueField } from "../../science/altitude/field.ts";
import { flightOf } from "../../science/altitude/flights.ts";
import { planSurvey } from "../../science/altitude/planning.ts";
import { continueToPoints } from "../../science/altitude/points.ts";
import { setUpContinuation } from "../../science/altitude/set-up.ts";
import { type BlockSource, groundOfBlocks, groundOfGrid } from "../../science/altitude/source.ts";
import type { TaskContext } from "./context.ts";

export interface AltitudeInput {
  options: AltitudeOptions;
  source: BlockSource | { values: Grid; errors: Grid | null };
  elevations: Grid | null;
}

function setUp({ options, source, elevations }: AltitudeInput, context: TaskContext) {
  const terrain = context.terrainOf(elevations);
  const data =
    "result" in source ? groundOfBlocks(source, terrain, options) : groundOfGrid(source.values, source.errors, options);
  return setUpContinuation(data, terrain, options);
}

export function altitudeField(input: AltitudeInput, context: TaskContext) {
  return continueField(setUp(input, context), context.progress);
}

export function altitudeBudget(input: AltitudeInput, context: TaskContext) {
  return computeBudget(setUp(input, context), input.options);
}

export function surveyPlan(input: AltitudeInput, context: TaskContext) {
  return planSurvey(setUp(input, context), input.options.wantedError);
}

interface Flown {
  flown: { id: string; name: string; stations: Stations }[];
  formula: NormalGravityFormula;
}

export function altitudePoints(input: AltitudeInput & Flown, context: TaskContext) {
  const flights = input.flown.map(({ id, name, stations }) => flightOf(id, name, stations, input.formula));
  return continueToPoints(setUp(input, context), input.options, flights);
}
