import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CancelledError, InputError } from "../../shared/errors.ts";
import type { Printer } from "../operations/workbench.ts";

const TIME_LIMIT_SECONDS = 300;

/** Prints an HTML file, beside which it may leave anything. It must stop soon after the signal is aborted. */
export type PrintEngine = (pagePath: string, signal: AbortSignal) => Promise<Uint8Array>;

/** Gives an engine a private folder and a time limit, and clears up after it. */
export function createPrinter(engine: PrintEngine, limitSeconds = TIME_LIMIT_SECONDS): Printer {
  return async (html, cancelled) => {
    const folder = await mkdtemp(join(tmpdir(), "isogal-print-"));
    const overdue = AbortSignal.timeout(1000 * limitSeconds);
    const signal = AbortSignal.any([cancelled, overdue]);
    try {
      const pagePath = join(folder, "report.html");
      await writeFile(pagePath, html, { signal });
      const pdf = await engine(pagePath, signal);
      signal.throwIfAborted();
      return pdf;
    } catch (error) {
      if (cancelled.aborted) throw new CancelledError();
      if (!overdue.aborted) throw error;
      throw new InputError(`The PDF was not ready after ${limitSeconds} s. Choose fewer sections, or export HTML.`);
    } finally {
      // Windows keeps files locked for a moment after their program has ended.
      await rm(folder, { recursive: true, force: true, maxRetries: 10 });
    }
  };
}
