import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import manifest from "../../../../package.json" with { type: "json" };
import { type Installation, PROJECT_SWITCH } from "../installation.ts";
import { downloadElectron } from "./download-electron.ts";
import { runProgram } from "./run-program.ts";

const ELECTRON_MAJOR = majorOf(manifest.devDependencies.electron);
const ADD_ELECTRON = `install electron@${ELECTRON_MAJOR} beside Isogal for a window of its own`;

/** A failure this soon after the start means that no window came up, as when a system library is missing. */
const START_UP_MS = 10_000;

/** Runs the desktop window until it is closed and returns null, or returns why there can be none. */
export async function launchElectron({ rootFolder }: Installation, file: string | undefined): Promise<string | null> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY) return "there is no display";
  const packageFolder = findElectronPackage(rootFolder);
  if (!packageFolder) return `Electron is not installed; ${ADD_ELECTRON}`;
  // On Node 20, npm picks an old Electron unless it is given a version.
  const { version } = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8")) as { version: string };
  if (majorOf(version) < ELECTRON_MAJOR) return `Electron ${version} is too old; ${ADD_ELECTRON}`;
  const obstacle = installedBinary(packageFolder) ? null : await downloadElectron(packageFolder);
  const binary = installedBinary(packageFolder);
  if (!binary) return obstacle ?? "Electron's download held no program";
  return runWindow(binary, rootFolder, file);
}

async function runWindow(binary: string, rootFolder: string, file: string | undefined): Promise<string | null> {
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  if (file) flags.push(PROJECT_SWITCH + resolve(file));
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = performance.now();
  const { status, errors } = await runProgram(binary, [rootFolder, ...flags], env);
  if (status !== 0 && performance.now() - started < START_UP_MS) return explainFailure(binary, errors);
  if (status !== 0) console.error(errors);
  process.exitCode = status;
  return null;
}

function explainFailure(binary: string, errors: string): string {
  // Ubuntu 24.04 denies user namespaces, so Chromium's sandbox needs its helper to be setuid.
  if (/SUID sandbox helper|No usable sandbox/.test(errors)) {
    const helper = `'${join(dirname(binary), "chrome-sandbox").replaceAll("'", "'\\''")}'`;
    return `this system denies Electron its sandbox; to allow it, run \`sudo chown root ${helper} && sudo chmod 4755 ${helper}\``;
  }
  const lastLine = errors.split("\n").at(-1);
  return lastLine ? `Electron did not start (${lastLine})` : "Electron did not start";
}

function majorOf(versionOrRange: string): number {
  return Number(/\d+/.exec(versionOrRange)?.[0]);
}

/** The checkout's own, or one that the user has installed in the same `node_modules` as Isogal. */
function findElectronPackage(rootFolder: string): string | null {
  try {
    return dirname(createRequire(join(rootFolder, "package.json")).resolve("electron/package.json"));
  } catch {
    return null;
  }
}

function installedBinary(packageFolder: string): string | null {
  const pointer = join(packageFolder, "path.txt");
  if (!existsSync(pointer)) return null;
  const binary = join(packageFolder, "dist", readFileSync(pointer, "utf8").trim());
  return existsSync(binary) ? binary : null;
}
