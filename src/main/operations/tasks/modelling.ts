import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Profile, ProfileStation } from "../../../shared/domain/gain.ts";
import type { Structure } from "../../../shared/domain/geology.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import type { ControlPoint } from "../../../shared/domain/nogap.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { computeCurves } from "../../science/gain/profile.ts";
import { seedSection } from "../../science/gain/seed.ts";
import { evaluateStructures } from "../../science/geology/corrections.ts";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import type { MethodInput } from "../../science/results/method-input.ts";
import { METHODS } from "../../science/results/run-method.ts";
import type { TaskContext } from "./context.ts";

export function geology(
  { table, structures }: { table: BlockTable | null; structures: Structure[] },
  context: TaskContext,
) {
  return evaluateStructures(table, structures, context.progress);
}

export function method(
  input: Omit<MethodInput, "terrain"> & { method: MethodName; grid: Grid | null },
  context: TaskContext,
) {
  return METHODS[input.method]({ ...input, terrain: context.terrainOf(input.grid), onProgress: context.progress });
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
