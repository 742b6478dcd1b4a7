import { useState } from "react";
import { describeError } from "../state/notices.ts";

/** For a dialog that closes once its request is granted, and otherwise stays open and says why. */
export function useSending(close: () => void) {
  const [problem, setProblem] = useState<string | null>(null);
  const [isSending, setIsSending] = useState(false);
  async function send(request: Promise<unknown>): Promise<void> {
    setIsSending(true);
    await request.then(close, (error: unknown) => setProblem(describeError(error)));
    setIsSending(false);
  }
  return { send, isSending, problem, setProblem };
}
