import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { _electron } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, startSurvey } from "../support.ts";

/** Looks for the binary by hand: importing the package would download it. */
function findElectron() {
  const folder = join(ROOT, "node_modules/electron");
  const pointer = join(folder, "path.txt");
  const binary = existsSync(pointer) && join(folder, "dist", readFileSync(pointer, "utf8").trim());
  return binary && existsSync(binary) ? binary : null;
}

test("Electron opens a project, computes on its workers and keeps Node from the page", async ({ skip }) => {
  const executablePath = findElectron();
  const { ELECTRON_RUN_AS_NODE: _, ...environment } = process.env;
  skip(!executablePath, "Electron's binary is not installed; `npx install-electron` fetches it");
  skip(process.platform === "linux" && !environment.DISPLAY && !environment.WAYLAND_DISPLAY, "there is no display");

  const { call, path, folder } = await startSurvey();
  const { text: expected } = await call("exports.render", { kind: "blocks" });
  await call("project.close");
  // A user data folder of its own keeps this instance from handing over to one that is already running.
  const application = await _electron.launch({
    executablePath,
    args: [ROOT, `--user-data-dir=${join(folder, "electron")}`, path],
    env: { ...environment, ISOGAL_HOME: join(folder, "home") },
  });
  onTestFinished(() => application.close());

  const page = await application.firstWindow();
  await page.getByRole("status").getByText("Up to date").waitFor();
  expect(page.url()).toBe("isogal://app/");
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(["undefined", "undefined"]);
  const outcome = await page.evaluate(() => window.isogal.call("exports.render", { kind: "blocks" }));
  expect(outcome.value.text).toBe(expected);
});
