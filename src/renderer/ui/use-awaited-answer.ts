import { useMemo, useState } from "react";
import type { OperationName, Request } from "../../shared/api.ts";
import { CancelledError } from "../../shared/errors.ts";
import { useAwaiting } from "../state/awaiting.ts";
import { useAnswer } from "../state/use-answer.ts";

const STOPPED = new CancelledError().message;

/**
 * `useAnswer` for a result in view. While the next is awaited, the window says so and dims the last one, which stays
 * so that a map keeps its view. `retry` is there if the analyst stopped the work.
 */
export function useAwaitedAnswer<Name extends OperationName>(
  name: Name,
  request: Request<Name> | null,
  version?: unknown,
) {
  const [attempt, setAttempt] = useState(0);
  const asked = useMemo(() => [version, attempt], [version, attempt]);
  const { value, error: lastError, isPending } = useAnswer(name, request, asked);
  useAwaiting(isPending);
  // An earlier complaint may no longer hold.
  const error = isPending ? null : lastError;
  return { value, error, isPending, retry: error === STOPPED ? () => setAttempt(attempt + 1) : undefined };
}
