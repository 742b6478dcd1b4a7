import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Conventions } from "../../../shared/domain/conventions.ts";
import type { Profile, ProfileStation } from "../../../shared/domain/gain.ts";
import type { Structure } from "../../../shared/domain/geology.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { GravityModel } from "../../../shared/domain/harmonics.ts";
import type { Scenario } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import type { ControlPoint } from "../../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { PointPlaces } from "../../../shared/domain/points.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { blindTest } from "../../science/auto/blind-test.ts";
import { rankNextStations } from "../../science/collocation/next-station.ts";
import { predictPoints } from "../../science/collocation/points.ts";
import { screenStations } from "../../science/dmaac/screening.ts";
import { averagePredicted } from "../../science/dmaac/smaller-blocks.ts";
import { computeCurves } from "../../science/gain/profile.ts";
import { seedSection } from "../../science/gain/seed.ts";
import { evaluateStructures } from "../../science/geology/corrections.ts";
import { computeReference } from "../../science/harmonics/reference.ts";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import { estimateOffsets, type OffsetInput } from "../../science/offsets/offsets.ts";
import type { MethodInput } from "../../science/results/method-input.ts";
import { runMethod } from "../../science/results/run-method.ts";
import type { TaskContext } from "./context.ts";

export function geology(
  { table, structures }: { table: BlockTable | null; structures: Structure[] },
  context: TaskContext,
) {
  return evaluateStructures(table, structures, context.progress);
}

/** A method's input as it travels to a worker, which has its own copy of the world grid. */
export type PackedInput = Omit<MethodInput, "terrain"> & { grid: Grid | null };

function unpack(input: PackedInput, context: TaskContext): MethodInput {
  return { ...input, terrain: context.terrainOf(input.grid), onProgress: context.progress };
}

export function method(input: PackedInput & { method: MethodName }, context: TaskContext) {
  return runMethod(input.method, unpack(input, context));
}

export function smallerBlocks(input: PackedInput, context: TaskContext) {
  return averagePredicted(unpack(input, context));
}

export function blind(input: PackedInput & { scenario: Scenario; tested: MethodName[] }, context: TaskContext) {
  return blindTest(unpack(input, context), input.scenario, input.tested, runMethod);
}

export function nextStations(input: PackedInput, context: TaskContext) {
  return rankNextStations(unpack(input, context));
}

export function atPoints(input: PackedInput & { places: PointPlaces }, context: TaskContext) {
  return predictPoints(unpack(input, context), input.places);
}

export function offsets(input: Omit<OffsetInput, "terrain"> & { grid: Grid | null }, context: TaskContext) {
  return estimateOffsets({ ...input, terrain: context.terrainOf(input.grid) });
}

export function reference(
  input: { model: GravityModel; grid: Grid | null; conventions: Conventions },
  context: TaskContext,
) {
  const grids = computeReference(input.model, context.terrainOf(input.grid), input.conventions, context.progress);
  return { ...grids, degree: input.model.degree };
}

export function screen(input: { stations: ReducedStations; separation: number; sigmas: number }, context: TaskContext) {
  return screenStations(input.stations, input, context.progress);
}

export function covariance({ points }: { points: ControlPoint[] }) {
  return errorCovariance(points);
}

export function seed({
  profile,
  field,
  unit,
}: {
  profile: Profile;
  field: { name: string; grid: Grid };
  unit: "km" | "m";
}) {
  return seedSection(profile, field, unit);
}

export function curves(input: {
  section: Section;
  length: number;
  stations: Pick<ProfileStation, "distance" | "bouguer">[];
}) {
  return computeCurves(input.section, input.length, input.stations);
}
