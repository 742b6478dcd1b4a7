import type { MethodResult } from "../../shared/domain/method-results.ts";
import type { MethodName } from "../../shared/domain/methods.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { BlocksStep } from "../guide/blocks-step.tsx";
import { Guide, type Steps } from "../guide/guide.tsx";
import { useComputed } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { type Choices, Select } from "../ui/fields.tsx";
import { CHANG_STEPS } from "./chang-steps.tsx";
import { CovarianceView } from "./covariance-view.tsx";
import { DMAAC_STEPS } from "./dmaac-steps.tsx";
import { FitStep } from "./fit-steps.tsx";

const VARIATIONS = [
  "average-predictor",
  "multiple",
  "gapfree",
  "exgap",
  "ungap",
  "local-free-air",
  "local-bouguer",
  "dmaac",
  "chang",
] as const;

const CHOICES: Choices<MethodName | "covariance"> = [
  ...VARIATIONS.map((method) => [method, METHOD_LABELS[method]] as const),
  ["covariance", "Error covariance of NOGAP"],
];

const STEPS: Steps<{ result: MethodResult }> = [
  ["Fit", FitStep],
  ["Block means", BlocksStep],
];

/** The rest of Wilcox's methods, and DMAAC's and Chang's, one at a time. */
export function VariationsWorkspace() {
  const chosen = useView((view) => view.variation);
  const method = chosen === "covariance" ? "nogap" : chosen;
  const result: MethodResult | null = useComputed(method).value;
  const picker = (
    <Select
      aria-label="Method"
      value={chosen}
      choices={CHOICES}
      onChange={(variation) => useView.setState({ variation })}
    />
  );
  if (!result) return <NoResult stage={method} />;
  if (result.method === "nogap") return <CovarianceView result={result} picker={picker} />;
  if (result.method === "dmaac") return <Guide name="dmaac" steps={DMAAC_STEPS} props={{ result }} picker={picker} />;
  if (result.method === "chang") return <Guide name="chang" steps={CHANG_STEPS} props={{ result }} picker={picker} />;
  return <Guide name={method} steps={STEPS} props={{ result }} picker={picker} />;
}
