import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { _electron, chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { valueOrThrow } from "../../src/shared/errors.ts";
import { NETCDF_4_GRID, ROOT, startSurvey } from "../support.ts";

const { ELECTRON_RUN_AS_NODE: _, ...environment } = process.env;
/** The program of a packaged application. Naming one also forbids skipping. */
const { ISOGAL_APPLICATION } = environment;

/** Looks for the binary by hand: importing the package would download it. */
function findElectron() {
  const folder = join(ROOT, "node_modules/electron");
  const pointer = join(folder, "path.txt");
  const binary = existsSync(pointer) && join(folder, "dist", readFileSync(pointer, "utf8").trim());
  return binary && existsSync(binary) ? binary : null;
}

async function launchCheckout(words, env) {
  const application = await _electron.launch({ executablePath: findElectron(), args: [ROOT, ...words], env });
  onTestFinished(() => application.close());
  return application.firstWindow();
}

/** Playwright's own launcher needs `--inspect`, which the fuses turn off, so this attaches to the page alone. */
async function launchPackaged(words, env) {
  const child = spawn(resolve(ISOGAL_APPLICATION), ["--remote-debugging-port=0", ...words], { env });
  const exited = once(child, "exit");
  onTestFinished(() => child.kill() && exited);
  const lines = [];
  for await (const line of createInterface(child.stderr)) {
    lines.push(line);
    const address = /ws:\S+/.exec(line)?.[0];
    if (!address) continue;
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    return context.pages()[0] ?? context.waitForEvent("page");
  }
  throw new Error(`The application did not start:\n${lines.join("\n")}`);
}

async function workThrough(launch) {
  const { call, path, folder } = await startSurvey();
  await call("settings.update", { method: "nogap" });
  const { text: expected } = await call("exports.render", { kind: "blocks" });
  await call("project.close");
  // A user data folder of its own keeps this instance from handing over to one that is already running.
  const words = [`--user-data-dir=${join(folder, "electron")}`, path];
  const page = await launch(words, { ...environment, ISOGAL_HOME: join(folder, "home") });
  const callInPage = async (...values) =>
    valueOrThrow(await page.evaluate(([name, request]) => window.isogal.call(name, request), values));

  await page.getByRole("status").getByText("Up to date").waitFor();
  expect(page.url()).toBe("isogal://app/");
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(["undefined", "undefined"]);
  expect((await callInPage("exports.render", { kind: "blocks" })).text).toBe(expected);
  expect(await callInPage("grids.import", NETCDF_4_GRID)).toHaveProperty("id");
  await callInPage("report.save", { path: join(folder, "report.pdf") });
  expect(readFileSync(join(folder, "report.pdf"), "latin1")).toMatch(/^%PDF/);
}

test("Electron opens a project, computes on its workers, prints and keeps Node from the page", async ({ skip }) => {
  if (!ISOGAL_APPLICATION) {
    skip(!findElectron(), "Electron's binary is not installed; `npx install-electron` fetches it");
    skip(process.platform === "linux" && !environment.DISPLAY && !environment.WAYLAND_DISPLAY, "there is no display");
  }
  await workThrough(launchCheckout);
});

test("the packaged application does the same", async ({ skip }) => {
  skip(!ISOGAL_APPLICATION, "ISOGAL_APPLICATION does not name a packaged application");
  await workThrough(launchPackaged);
});
