// Installs the package outside the checkout, with the system's own Node and npm. It needs the npm registry.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { outsideEnvironment } from "../../scripts/prepare.js";
import { valueOrThrow } from "../../src/shared/errors.ts";
import { fromWire, toWire } from "../../src/shared/wire.ts";
import { NETCDF_4_GRID, parseCsv, ROOT } from "../support.ts";

const isWindows = process.platform === "win32";
const folder = mkdtempSync(join(tmpdir(), "isogal-"));
const modules = join(folder, isWindows ? "node_modules" : "lib/node_modules");
const installed = join(modules, "isogal");
const stations = join(installed, "resources/example/simulated-stations.csv");

const outside = outsideEnvironment();
const PATH = [isWindows ? folder : join(folder, "bin"), outside.PATH].join(delimiter);
const env = { ...outside, PATH, ISOGAL_HOME: join(folder, "home") };
const run = (commandLine, cwd = folder) => execSync(commandLine, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();

beforeAll(() => {
  const pack = () => join(folder, run(`npm pack --ignore-scripts --pack-destination "${folder}"`, ROOT));
  const source = process.env.ISOGAL_PACKAGE || pack();
  run(`npm install --global --prefix "${folder}" --prefer-offline "${source}"`);
  console.log(`Installed with Node ${run("node --version")} and npm ${run("npm --version")}`);
});
afterAll(() => rmSync(folder, { recursive: true, maxRetries: 10 }));

/** Starts the installed `isogal`, and waits for the browser host's address. */
async function startWorkstation(words, environment = {}) {
  const options = { cwd: folder, env: { ...env, ...environment } };
  const child = spawn("node", [join(installed, "bin/isogal.js"), ...words], options);
  const exited = once(child, "exit");
  onTestFinished(async () => {
    // On Windows a signal would end only the launcher, and not the Node that it has handed over to.
    if (isWindows) run(`taskkill /pid ${child.pid} /t /f`);
    else child.kill();
    await exited;
  });
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The host did not start: ${child.stderr.read()}`);
  return { url, child };
}

test("the command predicts what the checkout predicts, and writes a project", () => {
  const words = `predict --stations "${stations}" --method nogap`;
  const means = run(`isogal ${words} --project area.isogal`);
  expect(parseCsv(means)).toHaveLength(414);
  expect(means).toBe(run(`node "${join(ROOT, "bin/isogal.js")}" ${words}`));
  expect(readFileSync(join(folder, "area.isogal"), "latin1")).toMatch(/^SQLite format 3/);
});

test("the workstation serves its page, and its workers read netCDF-4 and predict", async () => {
  const { url } = await startWorkstation(["--no-open"]);
  const page = await (await fetch(url)).text();
  const linked = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => new URL(path, url));
  expect(linked.length).toBeGreaterThanOrEqual(3);
  for (const address of linked) expect((await fetch(address)).status, address.href).toBe(200);

  const call = async (name, request = {}) => {
    const response = await fetch(`${url}api/${name}`, { method: "POST", body: toWire(request) });
    return valueOrThrow(fromWire(await response.bytes()));
  };
  await call("project.create", { path: null });
  await call("sources.import", { path: stations, kind: "stations" });
  expect((await call("nogap.result")).blocks).toHaveLength(414);
  expect(await call("grids.import", NETCDF_4_GRID)).toHaveProperty("id");
});

test("every bundled package has its licence text, or else a line in NOTICE", () => {
  const read = (path) => readFileSync(join(installed, path), "utf8");
  const lists = read("out/main/THIRD-PARTY-LICENSES.md") + read("out/renderer/THIRD-PARTY-LICENSES.md");
  const entries = lists.split(/^## (?=\S+ - \d)/m).slice(1);
  const nameOf = (entry) => entry.split(" ")[0];
  expect(entries.map(nameOf)).toEqual(expect.arrayContaining(["commander", "ol", "@fontsource-variable/inter"]));
  const withoutText = entries.filter((entry) => !entry.trim().includes("\n")).map(nameOf);
  expect(withoutText.filter((name) => !read("NOTICE").includes(`\n  ${name} `))).toEqual([]);
  expect(read("LICENSE")).toMatch(/^MIT License/);
});

/** A package named `electron` beside Isogal, whose program only prints its arguments. */
function addStandInElectron(version) {
  const electron = join(modules, "electron");
  mkdirSync(join(electron, "dist"), { recursive: true });
  onTestFinished(() => rmSync(electron, { recursive: true }));
  writeFileSync(join(electron, "package.json"), JSON.stringify({ name: "electron", version }));
  writeFileSync(join(electron, "path.txt"), "electron");
  writeFileSync(join(electron, "dist/electron"), '#!/bin/sh\necho "Started with $*"\n', { mode: 0o755 });
}

test.runIf(process.platform === "linux").each([
  [null, "Electron is not installed; install electron@"],
  ["39.0.0", "Electron 39.0.0 is too old; install electron@"],
])("with Electron %s, the workstation opens in the browser and says why", async (version, reason) => {
  if (version) addStandInElectron(version);
  writeFileSync(join(folder, "bin/xdg-open"), '#!/bin/sh\necho "$1" > opened.txt\n', { mode: 0o755 });
  const { url, child } = await startWorkstation([], { DISPLAY: "stand-in" });
  expect(String((await once(child.stderr, "data"))[0])).toContain(reason);
  await expect.poll(() => readFileSync(join(folder, "opened.txt"), "utf8"), { timeout: 20_000 }).toBe(`${url}\n`);
});

test.runIf(process.platform === "linux")("an Electron installed beside the package is used", () => {
  addStandInElectron("99.0.0");
  expect(run("DISPLAY=stand-in isogal")).toContain(`Started with ${installed}`);
});
