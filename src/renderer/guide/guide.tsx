import { ArrowLeft, ArrowRight } from "lucide-react";
import { type ComponentType, createContext, type ReactNode, use } from "react";
import type { Results } from "../../shared/domain/results.ts";
import type { EquationName } from "../../shared/present/equations.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { describeCheck } from "../../shared/present/overview.ts";
import { SelectionPanel } from "../blocks/selection-panel.tsx";
import { call } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { useSnapshot } from "../state/session.ts";
import { type GuideName, goTo, goToStep, useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Equations, Message, Section, Workspace } from "../ui/layout.tsx";
import { Stepper } from "../ui/stepper.tsx";

export type Steps<Props> = [name: string, Body: ComponentType<Props>][];

const GuideContext = createContext<{ name: GuideName; names: string[]; step: number; picker?: ReactNode } | null>(null);

interface GuideProps<Props> {
  name: GuideName;
  steps: Steps<Props>;
  /** What every step is given. */
  props: Props;
  /** Goes before the steps in their bar. */
  picker?: ReactNode;
}

/** A method as numbered steps. Each step lays itself out with `StepLayout`. */
export function Guide<Props extends object>({ name, steps, props, picker }: GuideProps<Props>) {
  const step = Math.min(
    useView((view) => view.steps[name] ?? 1),
    steps.length,
  );
  const [, Body] = steps[step - 1];
  return (
    <GuideContext value={{ name, names: steps.map(([stepName]) => stepName), step, picker }}>
      <Body key={name} {...props} />
    </GuideContext>
  );
}

interface StepLayoutProps {
  result: Results;
  title: string;
  /** What to do and why. May hold subscripts. */
  guidance: string;
  equations?: EquationName[];
  controls?: ReactNode;
  table?: ReactNode;
  children: ReactNode;
}

/** Steps replace one another whole. The one reached by Next takes over its focus, so that Enter walks on. */
let arrivedByNext = "";

/** The last step of a method makes it the project's. Geology is no method, and leads on to the one that it feeds. */
async function finish(name: GuideName): Promise<void> {
  if (name === "geology") return goTo("nogap");
  await act("settings.update", { method: name });
  useView.setState({ workspace: "results", resultsTab: "bouguer" });
}

export function StepLayout({ result, title, guidance, equations, controls, table, children }: StepLayoutProps) {
  const guide = use(GuideContext);
  if (!guide) throw new Error("A step must be inside a Guide.");
  const { name, names, step, picker } = guide;
  const visited = useSnapshot().visitedSteps[name] ?? [];
  const isLast = step === names.length;
  const next = () => {
    // The tick is a courtesy; a read-only project must still be open to a walk through.
    call("project.visitStep", { method: name, step }).catch(() => {});
    arrivedByNext = `${name} ${step + 1}`;
    return isLast ? finish(name) : goToStep(name, step + 1);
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
      {result.check && step > 1 && (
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
        <Button icon={ArrowLeft} disabled={step === 1} onClick={() => goToStep(name, step - 1)}>
          Back
        </Button>
        <Button look="primary" autoFocus={arrivedByNext === `${name} ${step}`} onClick={next}>
          Next: {names[step] ?? (name === "geology" ? "NOGAP" : "Results")} <ArrowRight size={15} aria-hidden="true" />
        </Button>
      </footer>
    </>
  );
  const label = `Steps of ${name === "geology" ? "Geology" : METHOD_LABELS[name]}`;
  const header = (
    <Stepper label={label} names={names} current={step} visited={visited} onGo={(chosen) => goToStep(name, chosen)}>
      {picker}
    </Stepper>
  );
  return (
    <Workspace header={header} inspector={inspector} pinned={pinned} table={table}>
      {children}
    </Workspace>
  );
}
