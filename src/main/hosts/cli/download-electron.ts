import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { userFolder } from "../installation.ts";
import { runProgram } from "./run-program.ts";

/** After a failure the download is not tried for a week, so that an offline user does not wait at every start. */
const PAUSE_MS = 7 * 24 * 3600 * 1000;
const DOT_EVERY_MS = 2000;

/** Returns why Electron's program could not be downloaded, or null if it was. */
export async function downloadElectron(packageFolder: string): Promise<string | null> {
  const marker = join(userFolder(), "electron-download-failed");
  const failedAt = statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  const retry = `to try again before a week has passed, delete ${marker}`;
  if (Date.now() - failedAt < PAUSE_MS) return `Electron could not be downloaded last time; ${retry}`;

  process.stderr.write("Downloading Electron, which is needed once. Start with --browser to do without it. ");
  const dots = setInterval(() => process.stderr.write("."), DOT_EVERY_MS);
  // Its downloader ignores HTTPS_PROXY unless it is told otherwise.
  const env = { ELECTRON_GET_USE_PROXY: "true", ...process.env };
  const { status, errors } = await runProgram(process.execPath, [join(packageFolder, "install.js")], env);
  clearInterval(dots);
  process.stderr.write("\n");
  if (status === 0) return null;

  const cause = /^\w*Error: (.+)/m.exec(errors)?.[1] ?? `exit status ${status}`;
  const obstacle = `Electron could not be downloaded (${cause})`;
  try {
    mkdirSync(userFolder(), { recursive: true });
    writeFileSync(marker, `${errors}\n`);
    return `${obstacle}; ${retry}`;
  } catch {
    return obstacle;
  }
}
