import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { useComputed, useContents, useResult } from "../state/session.ts";
import { Placeholder, Section, Workspace } from "../ui/layout.tsx";
import { MethodChoice } from "./method-choice.tsx";
import { ResultsTabs } from "./results-tabs.tsx";

/** While the project's method runs, or if it fails, the other tabs and methods stay within reach. */
export function AwaitedResult() {
  const { method } = useContents().settings;
  const { failure } = useComputed(method);
  if (!useResult()) return <NoResult stage="nogap" />;
  const inspector = (
    <Section title="Results">
      <MethodChoice />
    </Section>
  );
  return (
    <Workspace header={<ResultsTabs />} inspector={inspector}>
      <Placeholder>{failure ?? `Running ${METHOD_LABELS[method]}…`}</Placeholder>
    </Workspace>
  );
}
