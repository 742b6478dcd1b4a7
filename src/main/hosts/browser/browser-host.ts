import { spawn } from "node:child_process";
import { createSession } from "../../operations/session.ts";
import { createWorkerPool } from "../../operations/tasks/worker-pool.ts";
import { printInChromium } from "../chromium-printer.ts";
import { type Installation, userFolder } from "../installation.ts";
import { createPrinter } from "../printing.ts";
import { type BrowserServer, startServer } from "./server.ts";

export interface BrowserHostOptions {
  file: string | undefined;
  port: number;
  /** Whether to ask the desktop to show the page. */
  open: boolean;
}

/** Returns once the page is being served; the process then lives until it is interrupted. */
export async function startBrowserHost(installation: Installation, { file, port, open }: BrowserHostOptions) {
  const { workerPath, resourcesFolder, rendererFolder } = installation;
  let server: BrowserServer | undefined;
  const session = createSession({
    host: "window",
    resourcesFolder,
    userFolder: userFolder(),
    runner: createWorkerPool(workerPath, resourcesFolder),
    printer: createPrinter(printInChromium),
    onEvent: (event) => server?.broadcast(event),
  });
  if (file) await session.call("project.open", { path: file });
  server = await startServer({ port, rendererFolder, session });

  // Not `once`: behind a launcher that passes signals on, one Ctrl+C arrives twice.
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      session.close();
      server?.close();
    });
  }
  console.log(`Isogal is at ${server.url}`);
  console.error("Keep that address to yourself. Press Ctrl+C to stop.");
  if (open) showInBrowser(server.url);
}

function showInBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ["open"], win32: ["rundll32", "url.dll,FileProtocolHandler"] };
  const [command, ...options] = openers[process.platform] ?? ["xdg-open"];
  spawn(command, [...options, url], { stdio: "ignore", detached: true })
    .on("error", () => console.error("No browser could be started; open the address yourself."))
    .unref();
}
