import { Guide, type Steps } from "../guide/guide.tsx";
import { BudgetStep, PlanStep } from "./budget-steps.tsx";
import { ErrorStep, HeightStep } from "./field-steps.tsx";
import { FlightsStep } from "./flights-step.tsx";
import { GroundStep } from "./ground-step.tsx";
import { PointsStep } from "./points-step.tsx";

const STEPS: Steps<object> = [
  ["Ground", GroundStep],
  ["Height", HeightStep],
  ["Error map", ErrorStep],
  ["Budget", BudgetStep],
  ["Survey plan", PlanStep],
  ["Points", PointsStep],
  ["Airborne", FlightsStep],
];

export function AltitudeWorkspace() {
  return <Guide name="altitude" steps={STEPS} props={{}} />;
}
