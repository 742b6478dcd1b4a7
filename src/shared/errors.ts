export interface InputLocation {
  file: string;
  /** Counted from 1, as an editor shows it. */
  line?: number;
}

/** Something the analyst can put right. Hosts show its message as it is, without a stack trace. */
export class InputError extends Error {
  override name = "InputError";

  constructor(cause: string, location?: InputLocation) {
    super(location ? `${describeLocation(location)}: ${cause}` : cause);
  }
}

export class CancelledError extends Error {
  override name = "CancelledError";

  constructor() {
    super("Stopped before it finished.");
  }
}

function describeLocation({ file, line }: InputLocation): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error as it crosses a thread, a process or a socket. */
export interface Failure {
  kind: "input" | "cancelled" | "internal";
  message: string;
}

export type Outcome<Value = unknown> = { value: Value } | { failure: Failure };

/** Runs the work and returns its value or its error as plain data. */
export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: { kind: kindOf(error), message: messageOf(error) } };
  }
}

/** The reverse of `outcomeOf`. */
export function valueOrThrow<Value>(outcome: Outcome<Value>): Value {
  if ("value" in outcome) return outcome.value;
  const { kind, message } = outcome.failure;
  if (kind === "cancelled") throw new CancelledError();
  throw kind === "input" ? new InputError(message) : new Error(message);
}

function kindOf(error: unknown): Failure["kind"] {
  if (error instanceof CancelledError) return "cancelled";
  return error instanceof InputError ? "input" : "internal";
}
