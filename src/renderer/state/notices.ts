import { create } from "zustand";
import type { OperationName, Request, Response } from "../../shared/api.ts";
import { CancelledError, InputError, messageOf } from "../../shared/errors.ts";
import { call } from "./host.ts";

export interface Notice {
  id: number;
  kind: "done" | "error";
  text: string;
}

const DONE_SHOWN_MS = 4000;

export const useNotices = create<Notice[]>(() => []);
let lastId = 0;

/** An error stays until it is dismissed, or the project changes. */
export function notify(kind: Notice["kind"], text: string): void {
  const id = ++lastId;
  useNotices.setState(
    (notices) =>
      [...notices.filter((notice) => notice.text !== text && notice.kind !== "done"), { id, kind, text }].slice(-4),
    true,
  );
  if (kind === "done") setTimeout(() => dismiss(id), DONE_SHOWN_MS);
}

export function dismiss(id: number): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.id !== id), true);
}

/** A refusal is out of date once another edit has gone through. */
export function dismissErrors(): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.kind !== "error"), true);
}

export function describeError(error: unknown): string {
  const isExpected = error instanceof InputError || error instanceof CancelledError;
  return isExpected ? error.message : `Isogal ran into a fault of its own: ${messageOf(error)}`;
}

/** Calls an operation and shows its error, if any. Returns null then, and otherwise the answer in a box. */
export async function act<Name extends OperationName>(
  name: Name,
  request: Request<Name>,
): Promise<{ answer: Response<Name> } | null> {
  try {
    return { answer: await call(name, request) };
  } catch (error) {
    notify(error instanceof CancelledError ? "done" : "error", describeError(error));
    return null;
  }
}
