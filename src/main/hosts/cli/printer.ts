import type { Printer } from "../../operations/workbench.ts";
import { printInChromium } from "../chromium-printer.ts";
import { createPrinter } from "../printing.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Holds back Ctrl+C until the browser has been stopped and its profile removed. */
export const printUntilInterrupted: Printer = async (html, cancelled) => {
  const interrupted = new AbortController();
  const interrupt = (signal: NodeJS.Signals) => interrupted.abort(signal);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await createPrinter(printInChromium)(html, AbortSignal.any([cancelled, interrupted.signal]));
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    if (interrupted.signal.aborted) process.kill(process.pid, interrupted.signal.reason);
  }
};
