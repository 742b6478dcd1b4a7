import { useEffect, useState } from "react";
import type { OperationName, Request, Response } from "../../shared/api.ts";
import { call } from "./host.ts";
import { describeError } from "./notices.ts";

interface Answer<Value> {
  /** The last answer, which stays while the next is awaited. */
  value: Value | null;
  error: string | null;
  isPending: boolean;
}

/** Asks an operation, and asks again whenever the request or `version` changes. A null request asks nothing. */
export function useAnswer<Name extends OperationName>(
  name: Name,
  request: Request<Name> | null,
  version?: unknown,
): Answer<Response<Name>> {
  const requestText = JSON.stringify(request);
  const [last, setLast] = useState<{ value: Response<Name> | null; error: string | null; asked: unknown[] } | null>(
    null,
  );
  useEffect(() => {
    if (requestText === "null") return;
    let isWanted = true;
    const asked = [requestText, version];
    call(name, JSON.parse(requestText)).then(
      (value) => isWanted && setLast({ value, error: null, asked }),
      (error: unknown) => isWanted && setLast({ value: null, error: describeError(error), asked }),
    );
    return () => {
      isWanted = false;
    };
  }, [name, requestText, version]);

  if (request === null) return { value: null, error: null, isPending: false };
  const isPending = last === null || last.asked[0] !== requestText || last.asked[1] !== version;
  return { value: last?.value ?? null, error: last?.error ?? null, isPending };
}
