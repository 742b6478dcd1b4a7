import { ArrowLeft, ArrowRight } from "lucide-react";
import { type ComponentType, createContext, type ReactNode, use } from "react";
import type { MethodName } from "../../shared/domain/methods.ts";
import type { Results } from "../../shared/domain/results.ts";
import type { EquationName } from "../../shared/present/equations.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { describeCheck } from "../../shared/present/overview.ts";
import { SelectionPanel } from "../blocks/selection-panel.tsx";
import { call } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { useSnapshot } from "../state/session.ts";
import { type GuideName, goTo, goToStep, useView, type WorkspaceName } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Equations } from "../ui/equations.tsx";
import { Message, Section, Workspace } from "../ui/layout.tsx";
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
  /** Whose blocks can be selected and scored, in the steps of a method. */
  result?: Results;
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

/** The guides that are no method of prediction, and where each leads on to. */
const OTHER_GUIDES: Record<Exclude<GuideName, MethodName>, { label: string; next: [WorkspaceName, string] }> = {
  geology: { label: "Geology", next: ["nogap", "NOGAP"] },
  altitude: { label: "Altitude", next: ["report", "Report"] },
  lines: { label: "Lines", next: ["results", "Results"] },
};

function isMethod(name: GuideName): name is MethodName {
  return !(name in OTHER_GUIDES);
}

/** The last step of a method makes it the project's. */
async function finish(name: GuideName): Promise<void> {
  if (!isMethod(name)) return goTo(OTHER_GUIDES[name].next[0]);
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
      {result?.check && step > 1 && (
        <div className="section">
          <Message kind="info">{describeCheck(result.check)}</Message>
        </div>
      )}
    </>
  );
  const pinned = (
    <>
      {result && <SelectionPanel result={result} startsFolded />}
      <footer>
        <Button icon={ArrowLeft} disabled={step === 1} onClick={() => goToStep(name, step - 1)}>
          Back
        </Button>
        <Button look="primary" autoFocus={arrivedByNext === `${name} ${step}`} onClick={next}>
          Next: {names[step] ?? (isMethod(name) ? "Results" : OTHER_GUIDES[name].next[1])}{" "}
          <ArrowRight size={15} aria-hidden="true" />
        </Button>
      </footer>
    </>
  );
  const label = `Steps of ${isMethod(name) ? METHOD_LABELS[name] : OTHER_GUIDES[name].label}`;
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
