// What `npm start`, `npm test`, `npm run validate` and `npm pack` need first. It runs on Node 20 with nothing installed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findChromium } from "../src/main/hosts/find-chromium.js";
import { canBuild, needsNewerNode } from "./node-versions.js";

const GET_NODE = "Get Node 24 or later from https://nodejs.org, and try again.";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a command line in the project's folder, with the project's own Node first on the path. Exits if it fails. */
export function run(commandLine, environment = {}) {
  const PATH = [join(root, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, ...environment, PATH };
  const { status } = spawnSync(commandLine, { cwd: root, env, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** What an npm that runs this script hands down, and would misdirect another npm that the script starts. */
const INHERITED_SETTING = /^npm_config_(global|location|prefix|dry_run|allow_scripts|install_links)$/i;

/** The environment without the project's own Node, and without the settings of the npm command under way. */
export function outsideEnvironment() {
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter);
  // Windows spells it Path.
  const kept = Object.entries(process.env).filter(([name]) => !INHERITED_SETTING.test(name) && name !== "Path");
  return { ...Object.fromEntries(kept), PATH };
}

/** Not through `run`: npm would then be running on the Node that it is about to delete. */
function npm(words) {
  // Its report goes to standard error, to keep it out of the report of `npm pack`.
  const options = { cwd: root, env: outsideEnvironment(), shell: true, stdio: ["inherit", 2, 2] };
  return spawnSync(`npm ${words} --loglevel=error`, options).status ?? 1;
}

function stop(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** The version of the user's own Node. This script may be running on the project's. */
function ownNodeVersion() {
  const options = { env: outsideEnvironment(), shell: true, encoding: "utf8" };
  return spawnSync("node --print process.versions.node", options).stdout.trim();
}

function installPackages(version) {
  // npm writes this file last, so it also tells of an install that was cut short.
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return;
  if (!canBuild(version)) stop(`Isogal cannot be built with Node ${version}. ${GET_NODE}`);
  console.error("Installing Isogal's packages…");
  // No package needs its script, and npm 10 would run node-gyp, which needs Python and a compiler.
  const status = npm("ci --include=dev --include=optional --ignore-scripts");
  if (status !== 0) process.exit(status);
}

/** The script of the package `node` downloads the program. */
function installNode(version) {
  const isInstalled = () => ["node", "node.exe"].some((name) => changedAt(`node_modules/node/bin/${name}`) > 0);
  if (!needsNewerNode(version) || isInstalled()) return;
  console.error(`Installing Node 24 for Isogal alone, as yours is ${version}…`);
  npm("rebuild node");
  if (!isInstalled()) stop(`Node 24 could not be installed for this system. ${GET_NODE}`);
}

export function install() {
  const version = ownNodeVersion();
  installPackages(version);
  installNode(version);
}

export function build() {
  const sources = readdirSync(join(root, "src"), { recursive: true }).map((path) => join("src", path));
  const inputs = [...sources, "package.json", "package-lock.json", "electron.vite.config.ts"];
  const builtAt = Math.min(changedAt("out/main/cli.js"), changedAt("out/renderer/index.html"));
  if (inputs.every((path) => changedAt(path) < builtAt)) return;
  console.error("Building Isogal…");
  run("npm run --silent build");
}

/** Installs Debian's package where this user may, which means as root. Otherwise says how, and stops. */
export function installChromium() {
  if (findChromium()) return;
  if (process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
    console.error("Installing Chromium…");
    run("apt-get update -qq && apt-get install -y -qq chromium", { DEBIAN_FRONTEND: "noninteractive" });
  }
  if (findChromium()) return;
  console.error("The tests need Chromium or Chrome. Install it (on Debian: sudo apt-get install chromium),");
  console.error("or set ISOGAL_CHROMIUM to its path.");
  process.exit(1);
}
