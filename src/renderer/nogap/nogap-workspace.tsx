import { NoResult } from "../blocks/no-result.tsx";
import { Guide, type Steps } from "../guide/guide.tsx";
import { useChosenProvince } from "../guide/province-choice.tsx";
import { useResult } from "../state/session.ts";
import type { StepProps } from "./derivation-parts.tsx";
import { BandsStep } from "./steps/bands.tsx";
import { BoundariesStep } from "./steps/boundaries.tsx";
import { PlotsStep, PredictorStep } from "./steps/predictor.tsx";
import { ControlStep, CorrectionsStep, ProvincesStep } from "./steps/preparation.tsx";
import { RegionalStep } from "./steps/regional.tsx";
import { GeologyStep, ResidualsStep } from "./steps/residuals.tsx";

/** The ten steps of Wilcox (1974), 4.2.2. */
const STEPS: Steps<StepProps> = [
  ["Provinces", ProvincesStep],
  ["Control", ControlStep],
  ["Corrections", CorrectionsStep],
  ["Plots", PlotsStep],
  ["Residuals", ResidualsStep],
  ["Geology", GeologyStep],
  ["Boundaries", BoundariesStep],
  ["Bands", BandsStep],
  ["Regional", RegionalStep],
  ["Predictor", PredictorStep],
];

export function NogapWorkspace() {
  const result = useResult();
  const derivation = useChosenProvince(result?.derivations ?? []);
  return result ? <Guide name="nogap" steps={STEPS} props={{ result, derivation }} /> : <NoResult stage="nogap" />;
}
