import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { median } from "d3-array";
import { chromium, type Page } from "playwright-core";
import { findChromium } from "../../src/main/hosts/find-chromium.js";
import { type Host, startHost } from "../host.ts";
import { secondsOf } from "../processes.ts";
import { type Bench, timeLimit } from "../report.ts";
import { COUNTRY, simulatedStations } from "../simulated.ts";

const STATIONS = 1_000_000;
const REFITS = 5;

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first();
const goToStep = (page: Page, name: string) =>
  page
    .getByRole("navigation", { name: /^Steps of/ })
    .getByRole("button", { name })
    .click();
const upToDate = (page: Page) => page.getByRole("status").getByText("Up to date").waitFor();

/** The longest time between two frames while something is done, in seconds. */
async function longestStall(page: Page, work: () => Promise<void>): Promise<number> {
  await page.evaluate(`
    window.stall = { longest: 0, last: performance.now(), isOver: false };
    (function watch(own) {
      own.longest = Math.max(own.longest, performance.now() - own.last);
      own.last = performance.now();
      if (!own.isOver) requestAnimationFrame(() => watch(own));
    })(stall);
  `);
  await work();
  await page.waitForTimeout(1000);
  return Number(await page.evaluate("stall.isOver = true, stall.longest")) / 1000;
}

/** Through places given as shares of the map's width and height. */
async function dragOnMap(page: Page, places: [number, number][]): Promise<void> {
  const box = (await page.locator(".map-canvas").first().boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  for (const [step, [across, down]] of places.entries()) {
    await page.mouse.move(box.x + across * box.width, box.y + down * box.height, { steps: 10 });
    if (step === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

async function pan(page: Page): Promise<void> {
  await dragOnMap(page, [
    [0.5, 0.5],
    [0.7, 0.6],
    [0.4, 0.4],
  ]);
  await page.waitForTimeout(500);
  await page.mouse.wheel(0, -300);
}

async function lasso(page: Page): Promise<void> {
  await button(page, "Box").click();
  await dragOnMap(page, [
    [0.3, 0.3],
    [0.7, 0.7],
  ]);
  await button(page, "Clear the selection").waitFor();
}

/** From the request to leave a block out, to the frame after the last plot has been redrawn. */
async function refit(page: Page, { call }: Host, blockId: string): Promise<number> {
  await page.evaluate(`
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
      plot.once("plotly_react", () => requestAnimationFrame(() => (window.redrawnAt = Date.now())));
    }
    window.redrawnAt = undefined;
  `);
  const start = Date.now();
  await call("blocks.exclude", { blockIds: [blockId], reason: "To time the refit" });
  await page.waitForTimeout(1500);
  return (Number(await page.evaluate("redrawnAt")) - start) / 1000;
}

/** From the request to cancel, to the job's end. */
async function cancel({ call }: Host, job: Promise<unknown>): Promise<number> {
  const hasFinished = job.then(
    () => true,
    () => false,
  );
  await setTimeout(600);
  const seconds = await secondsOf(() => Promise.all([call("jobs.cancel", {}), hasFinished]));
  if (await hasFinished) throw new Error("The job ended before it could be cancelled.");
  return seconds;
}

async function timeWork(page: Page, host: Host, path: string, { folder, report }: Bench): Promise<void> {
  const opening = await secondsOf(async () => {
    await host.call("project.open", { path });
    await page.getByText("1,000,000 stations").first().waitFor();
    await button(page, "Go on to NOGAP").waitFor();
    await page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))");
  });
  report(timeLimit("opening a project of a million simulated stations, to its map", opening, 2));
  await upToDate(page);
  report(timeLimit("  longest stall in panning and zooming", await longestStall(page, () => pan(page)), 0.1));

  await button(page, "Go on to NOGAP").click();
  await goToStep(page, "Control");
  await page.getByLabel("Stations", { exact: true }).check();
  await page.waitForTimeout(1500);
  report(timeLimit("  longest stall in selecting blocks over them", await longestStall(page, () => lasso(page)), 0.1));

  await button(page, "Clear the selection").click();
  await goToStep(page, "Residuals");
  await page.waitForTimeout(1500);
  const control =
    (await host.call("methods.result", { method: "nogap" }))?.blocks.filter(({ role }) => role === "control") ?? [];
  const refits: number[] = [];
  for (const { id } of control.slice(0, REFITS)) refits.push(await refit(page, host, id));
  report(
    timeLimit(`  refit of ${control.length} control blocks, to the redrawn plots`, median(refits) ?? Number.NaN, 0.1),
  );

  const large = simulatedStations(folder, 5_000_000, COUNTRY);
  const cancels = [
    await cancel(host, host.call("methods.result", { method: "auto" })),
    await cancel(host, host.call("stations.screen", { separation: 0.4, sigmas: 4 })),
    await cancel(host, host.call("sources.import", { path: large, kind: "stations" })),
  ];
  report(timeLimit("  slowest cancel of auto, screening and an import", Math.max(...cancels), 1));
}

/** In headless Chromium without a graphics card, through the browser host. */
export async function timeWindow(bench: Bench): Promise<void> {
  const maker = await startHost(bench.folder);
  const path = await maker.createProject("window.isogal");
  await maker.call("sources.import", { path: simulatedStations(bench.folder, STATIONS, COUNTRY), kind: "stations" });
  await maker.stop();

  const host = await startHost(bench.folder);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    chromiumSandbox: process.getuid?.() !== 0,
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(host.url);
    await button(page, "Open the example").waitFor();
    await page.waitForTimeout(1500);
    await timeWork(page, host, path, bench);
  } finally {
    await browser.close();
    await host.stop();
    rmSync(path);
  }
}
