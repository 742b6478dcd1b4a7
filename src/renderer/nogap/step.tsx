import { ArrowLeft, ArrowRight } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { Derivation, NogapResult } from "../../shared/domain/nogap.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { describeCheck } from "../../shared/present/overview.ts";
import { SelectionPanel } from "../blocks/selection-panel.tsx";
import { call } from "../state/host.ts";
import { useSnapshot } from "../state/session.ts";
import { goTo, useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Equations, Message, Section, Workspace } from "../ui/layout.tsx";
import { Stepper } from "../ui/stepper.tsx";

/** The ten steps of Wilcox (1974), 4.2.2. */
const STEP_NAMES = [
  "Provinces",
  "Control",
  "Corrections",
  "Plots",
  "Residuals",
  "Geology",
  "Boundaries",
  "Bands",
  "Regional",
  "Predictor",
];

/** Steps replace one another whole. The one reached by Next takes over its focus, so that Enter walks on. */
let arrivedByNext = 0;

export interface StepProps {
  result: NogapResult;
  /** Of the province that the analyst is working on. */
  derivation: Derivation;
}

interface StepLayoutProps {
  result: NogapResult;
  title: string;
  /** What to do and why. May hold subscripts. */
  guidance: string;
  equations?: ComponentProps<typeof Equations>["names"];
  controls?: ReactNode;
  table: ReactNode;
  children: ReactNode;
}

export function StepLayout({ result, title, guidance, equations, controls, table, children }: StepLayoutProps) {
  const step = useView((view) => view.nogapStep);
  const visited = useSnapshot().visitedSteps.nogap ?? [];
  const isLast = step === STEP_NAMES.length;
  const go = (nogapStep: number) => useView.setState({ nogapStep });
  const finishStep = () => {
    // The tick is a courtesy; a read-only project must still be open to a walk through.
    call("project.visitStep", { method: "nogap", step }).catch(() => {});
    arrivedByNext = step + 1;
    if (isLast) goTo("results");
    else go(step + 1);
  };

  const inspector = (
    <>
      <Section title={`${step}. ${title}`}>
        <p>
          <Formula>{guidance}</Formula>
        </p>
        {equations && <Equations names={equations} />}
      </Section>
      {controls}
      {result.check && step >= 4 && (
        <div className="section">
          <Message kind="info">{describeCheck(result.check)}</Message>
        </div>
      )}
    </>
  );
  const pinned = (
    <>
      <SelectionPanel result={result} />
      <footer>
        <Button icon={ArrowLeft} disabled={step === 1} onClick={() => go(step - 1)}>
          Back
        </Button>
        <Button look="primary" autoFocus={step === arrivedByNext} onClick={finishStep}>
          Next: {isLast ? "Results" : STEP_NAMES[step]} <ArrowRight size={15} aria-hidden="true" />
        </Button>
      </footer>
    </>
  );
  const header = <Stepper label="Steps of NOGAP" names={STEP_NAMES} current={step} visited={visited} onGo={go} />;
  return (
    <Workspace header={header} inspector={inspector} pinned={pinned} table={table}>
      {children}
    </Workspace>
  );
}
