import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { root } from "../../scripts/prepare.js";
import { findChromium } from "../../src/main/hosts/find-chromium.js";

const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const numberOf = (text) => Number.parseFloat(text.replace("−", "-"));

export function launchChromium() {
  // Chromium refuses to start its sandbox as root.
  return chromium.launch({
    executablePath: findChromium(),
    args: QUIET_FLAGS,
    chromiumSandbox: process.getuid?.() !== 0,
  });
}

/** Starts the built application's browser host in a folder, as a user would. */
export async function startHost(folder, words = ["--browser"]) {
  const child = spawn(process.execPath, [join(root, "bin/isogal.js"), "--no-open", ...words], {
    cwd: folder,
    env: { ...process.env, ISOGAL_HOME: join(folder, ".home") },
  });
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The host did not start: ${child.stderr.read()}`);
  return { url, stop: () => child.kill() && exited };
}

/** The workstation in a page of its own. `faults` gathers console errors and any request to another address. */
export async function openWorkstation(browser, folder, { words, ...pageOptions } = {}) {
  const host = await startHost(folder, words);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...pageOptions });
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(host.url) || faults.push(`Request to ${request.url()}`));
  await page.goto(host.url);

  const button = (name, options = {}) => page.getByRole("button", { name, ...options });
  const workstation = {
    page,
    faults,
    button,
    dialog: page.getByRole("dialog"),
    goTo: (name) => page.getByRole("navigation", { name: "Workspaces" }).getByRole("button", { name }).click(),
    step: (name) =>
      page
        .getByRole("navigation", { name: /^Steps of/ })
        .getByRole("button", { name })
        .click(),

    /** Answers the file dialog from the keyboard. */
    async typePath(path) {
      await page.getByLabel("File name or path").fill(path);
      await page.keyboard.press("Enter");
      await page.getByLabel("File name or path").waitFor({ state: "detached" });
    },

    async openExample() {
      await button("Open the example").click();
      await button("Go on to NOGAP").waitFor();
    },

    /** Presses a button that exports, and answers the dialog of formats if there is one. */
    async startExport(buttonName, { format, quantity } = {}) {
      await button(buttonName).first().click();
      await workstation.dialog.waitFor();
      if (format) await workstation.dialog.getByLabel("Format").selectOption(format);
      if (quantity) await workstation.dialog.getByLabel("Quantity").selectOption(quantity);
      if (await button("Choose a file").isVisible()) await button("Choose a file").click();
    },

    /** Exports into the folder with a button, and returns the file's text. */
    async exportAs(buttonName, fileName, choices) {
      await workstation.startExport(buttonName, choices);
      await workstation.typePath(join(folder, fileName));
      await page.getByText(`Exported ${fileName}`).waitFor();
      return readFileSync(join(folder, fileName), "utf8");
    },

    /** Waits until an edit with this label is the last one, and the results have followed it. */
    async edited(label) {
      await button(`Undo: ${label}`).waitFor();
      await workstation.settled();
    },

    async settled() {
      await page.getByRole("status").getByText("Up to date").waitFor();
    },

    /** The cells of a table's rows that are in view. */
    rowsOf: (name) =>
      page
        .getByRole("grid", { name })
        .locator("tr[aria-rowindex]")
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))),

    /** What Plotly holds for each plot on show, but for the selection. */
    plotted: () =>
      page
        .locator(".js-plotly-plot")
        .evaluateAll((plots) =>
          plots.map((plot) => plot.data.filter(({ name }) => name !== "selected").map(({ x, y }) => ({ x, y }))),
        ),

    async close() {
      await page.close();
      await host.stop();
    },
  };
  return workstation;
}

/** A test file's own folder and Chromium. `open` again restarts the workstation; give `clear` to `afterAll`. */
export function createDesk() {
  const folder = mkdtempSync(join(tmpdir(), "isogal-"));
  let browser;
  let workstation;
  return {
    folder,
    newPage: () => browser.newPage(),

    async open(options) {
      await workstation?.close();
      browser ??= await launchChromium();
      workstation = await openWorkstation(browser, folder, options);
      return workstation;
    },

    async clear() {
      await workstation?.close();
      await browser?.close();
      rmSync(folder, { recursive: true });
    },
  };
}
