import type { CollocationResult } from "../../shared/domain/method-results.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { BlocksStep } from "../guide/blocks-step.tsx";
import { Guide, type Steps } from "../guide/guide.tsx";
import { useComputed } from "../state/session.ts";
import { CovarianceStep } from "./covariance-step.tsx";
import { ReferenceStep } from "./reference-step.tsx";
import { TrendStep } from "./trend-step.tsx";

const STEPS: Steps<{ result: CollocationResult }> = [
  ["Satellite", ReferenceStep],
  ["Trend", TrendStep],
  ["Covariance", CovarianceStep],
  ["Block means", BlocksStep],
];

export function CollocationWorkspace() {
  const result = useComputed("collocation").value;
  return result ? <Guide name="collocation" steps={STEPS} props={{ result }} /> : <NoResult stage="collocation" />;
}
