import type { ComponentType } from "react";
import { NoResult } from "../blocks/no-result.tsx";
import { useResult } from "../state/session.ts";
import { useView } from "../state/view.ts";
import type { StepProps } from "./step.tsx";
import { BandsStep } from "./steps/bands.tsx";
import { BoundariesStep } from "./steps/boundaries.tsx";
import { PlotsStep, PredictorStep } from "./steps/predictor.tsx";
import { ControlStep, CorrectionsStep, ProvincesStep } from "./steps/preparation.tsx";
import { RegionalStep } from "./steps/regional.tsx";
import { GeologyStep, ResidualsStep } from "./steps/residuals.tsx";

const STEPS: ComponentType<StepProps>[] = [
  ProvincesStep,
  ControlStep,
  CorrectionsStep,
  PlotsStep,
  ResidualsStep,
  GeologyStep,
  BoundariesStep,
  BandsStep,
  RegionalStep,
  PredictorStep,
];

export function NogapWorkspace() {
  const result = useResult();
  const Step = STEPS[useView((view) => view.nogapStep) - 1] ?? ProvincesStep;
  const derivationId = useView((view) => view.derivationId);
  if (!result) return <NoResult />;
  const derivation = result.derivations.find(({ id }) => id === derivationId) ?? result.derivations[0];
  return <Step result={result} derivation={derivation} />;
}
