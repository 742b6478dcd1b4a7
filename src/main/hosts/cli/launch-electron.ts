import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import manifest from "../../../../package.json" with { type: "json" };
import { type Installation, PROJECT_SWITCH } from "../installation.ts";

const ELECTRON_MAJOR = majorOf(manifest.devDependencies.electron);
const ADD_ELECTRON = `install electron@${ELECTRON_MAJOR} beside Isogal for a window of its own`;

const DOWNLOAD_LIMIT_MS = 180_000;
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
  const binary = installedBinary(packageFolder) ?? (await downloadBinary(packageFolder));
  if (!binary) return "Electron could not be downloaded";

  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  if (file) flags.push(PROJECT_SWITCH + resolve(file));
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = performance.now();
  const status = await run(binary, [rootFolder, ...flags], { stdio: "inherit", env });
  if (status !== 0 && performance.now() - started < START_UP_MS) return "Electron did not start";
  process.exitCode = status;
  return null;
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

async function downloadBinary(packageFolder: string): Promise<string | null> {
  console.error("Downloading Electron, which is needed once. Start with --browser to do without it.");
  await run(process.execPath, [join(packageFolder, "install.js")], { stdio: "ignore", timeout: DOWNLOAD_LIMIT_MS });
  return installedBinary(packageFolder);
}

/** The exit status; 1 if the program could not be started or was killed. */
async function run(command: string, commandArguments: string[], options: SpawnOptions): Promise<number> {
  const [status] = await once(spawn(command, commandArguments, options), "exit").catch(() => [1]);
  return status ?? 1;
}
