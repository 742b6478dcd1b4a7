import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { Message, Placeholder } from "./layout.tsx";

interface Delay {
  error: string | null;
  retry?(): void;
}

/** Why there is no answer to show: the work goes on, as `doing` says, or it has failed or been stopped. */
export function NoAnswer({ answer: { error, retry }, doing = "Computing…" }: { answer: Delay; doing?: string }) {
  if (!error) return <Placeholder>{doing}</Placeholder>;
  return (
    <Placeholder>
      <Message kind={retry ? "info" : "error"}>{error}</Message>
      {retry && <Button onClick={retry}>Try again</Button>}
    </Placeholder>
  );
}

interface AwaitedProps<Value> {
  answer: Delay & { value: Value | null };
  children(value: Value): ReactNode;
}

/** Shows an answer once it has come, or else why it has not. */
export function Awaited<Value>({ answer, children }: AwaitedProps<Value>) {
  return answer.value === null ? <NoAnswer answer={answer} /> : children(answer.value);
}
