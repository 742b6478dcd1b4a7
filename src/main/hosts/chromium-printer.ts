import { type ChildProcess, spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../shared/errors.ts";
import { findChromium } from "./find-chromium.js";
import type { PrintEngine } from "./printing.ts";

const HAS_PROCESS_GROUPS = process.platform !== "win32";
const GRACE_MILLISECONDS = 3000;

const QUIET_FLAGS = [
  "--headless",
  "--disable-gpu",
  "--no-first-run",
  "--disable-extensions",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Whatever the flags above miss finds no host to reach.
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  // A new profile would otherwise ask for the desktop's keyring.
  "--password-store=basic",
  "--use-mock-keychain",
];

export function requireChromium(): string {
  const program = findChromium();
  if (program) return program;
  const named = process.env.ISOGAL_CHROMIUM;
  throw new InputError(
    named
      ? `ISOGAL_CHROMIUM names ${named}, which is not a file. Set it to the path of Chromium, Chrome or Edge.`
      : "A PDF needs Chromium, Chrome or Edge, and none was found. Install one, set ISOGAL_CHROMIUM to its path, " +
          "or export the report as HTML.",
  );
}

/** A browser's helper processes outlive it for a moment, and would write its profile anew. */
function killWithHelpers(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid) process.kill(-child.pid, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // They have all ended.
  }
}

/** Resolves once the program has ended, with why it failed if it did. The signal first asks it to end, then makes it. */
function runToEnd(program: string, words: string[], signal: AbortSignal): Promise<string | null> {
  return new Promise((resolve) => {
    const child = spawn(program, words, { stdio: ["ignore", "ignore", "pipe"], signal, detached: HAS_PROCESS_GROUPS });
    let lastWords = "";
    let grace: NodeJS.Timeout | undefined;
    child.stderr.on("data", (chunk) => {
      lastWords = String(chunk).trim().split("\n").at(-1) ?? "";
    });
    child.on("error", (error) => {
      if (child.pid === undefined) resolve(error.message);
      else grace = setTimeout(() => killWithHelpers(child), GRACE_MILLISECONDS);
    });
    child.on("exit", (code, killer) => {
      clearTimeout(grace);
      killWithHelpers(child);
      child.stderr.destroy();
      resolve(code === 0 ? null : lastWords || `it ended with ${code ?? killer}`);
    });
  });
}

/** Prints with an installed browser, in a profile that is thrown away with the page. */
export const printInChromium: PrintEngine = async (pagePath, signal) => {
  const program = requireChromium();
  const pdfPath = join(dirname(pagePath), "report.pdf");
  const words = [
    ...QUIET_FLAGS,
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `--user-data-dir=${join(dirname(pagePath), "profile")}`,
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
    `--print-to-pdf=${pdfPath}`,
    pathToFileURL(pagePath).href,
  ];
  const failure = await runToEnd(program, words, signal);
  const pdf = await readFile(pdfPath).catch(() => null);
  if (failure === null && pdf?.subarray(-32).includes("%%EOF")) return pdf;
  throw new InputError(
    `${program} did not print the PDF (${failure ?? "it left no complete file"}). ` +
      "Set ISOGAL_CHROMIUM to another browser, or export the report as HTML.",
  );
};
