import type { ReactNode } from "react";
import { Message, Placeholder } from "./layout.tsx";

interface AwaitedProps<Value> {
  answer: { value: Value | null; error: string | null };
  children(value: Value): ReactNode;
}

/** Shows an answer once it has come, or else why it has not. */
export function Awaited<Value>({ answer: { value, error }, children }: AwaitedProps<Value>) {
  if (value !== null) return children(value);
  return <Placeholder>{error ? <Message kind="error">{error}</Message> : "Computing…"}</Placeholder>;
}
