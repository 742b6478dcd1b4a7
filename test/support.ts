import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import Papa from "papaparse";
import { onTestFinished } from "vitest";
import { printInChromium } from "../src/main/hosts/chromium-printer.ts";
import { createPrinter } from "../src/main/hosts/printing.ts";
import { createSession } from "../src/main/operations/session.ts";
import { createInlineRunner } from "../src/main/operations/tasks/inline-runner.ts";
import { outlineOfRegion } from "../src/shared/domain/geometry.ts";

export const ROOT = join(import.meta.dirname, "..");
export const RESOURCES = join(ROOT, "resources");

export const EXAMPLE = {
  stations: join(RESOURCES, "example/simulated-stations.csv"),
  truth: join(RESOURCES, "example/simulated-truth.csv"),
  moho: join(RESOURCES, "example/simulated-moho.csv"),
  cruise: join(RESOURCES, "example/simulated-cruise.csv"),
  provinces: join(RESOURCES, "example/simulated-provinces.geojson"),
};

/** A request to import a grid that only the WebAssembly build of HDF5 can read. */
export const NETCDF_4_GRID = { path: join(ROOT, "test/fixtures/grids/deflated.nc"), quantity: "field" };

/** For a test that cross-validates the methods on the example, which is slow on a busy machine. */
export const RUNS_AUTO = { timeout: 5 * 60_000 };

/** Permissions bind neither root nor, as modes, Windows. */
export const ignoresPermissions = !process.getuid?.();

/** A folder that lasts as long as the test. */
export function temporaryFolder() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "isogal-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeLines(folder, name, lines) {
  const path = join(folder, name);
  writeFileSync(path, `${lines.join("\n")}\n`);
  return path;
}

export const BAD_STATION_LINES = [
  "longitude,latitude,height_m,bouguer_mgal",
  "-110.5,40.5,2000,-220",
  "-110.4,40.4,2010,-221",
  "-110.3,94.3,2020,-222",
  "-110.2,40.2,2030,-223",
];

/** A made-up ICGEM file of degree 12: the normal field, and `zonal` as the coefficient of degree 3 and order 0. */
export function gravityModelLines(zonal = 0) {
  const header = ["modelname MADE-UP", "earth_gravity_constant 3.986005e+14", "radius 6378137", "max_degree 12"];
  const zonals = { 0: 1, 2: -4.84166855e-4, 3: zonal, 4: 7.90304073e-7, 6: -1.68725118e-9 };
  const rows = Array.from({ length: 13 }, (_, degree) =>
    Array.from({ length: degree + 1 }, (_, order) => `gfc ${degree} ${order} ${order ? 0 : (zonals[degree] ?? 0)} 0`),
  );
  return [...header, "end_of_head", ...rows.flat()];
}

export function parseCsv(text) {
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}

export function box(west, east, south, north) {
  return outlineOfRegion({ west, east, south, north });
}

export function plotTitled(title) {
  const axis = { title, isVerbatim: true, range: [0, 1] };
  const line = { kind: "line", name: title, tone: "fit", x: [0, 1], y: [0, 1] };
  return { title, x: axis, y: axis, series: [line], dividers: [] };
}

/** Reads or changes a file as another program would. */
export function withDatabase(path, work) {
  const database = new Sqlite(path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** A session that lasts as long as the test. `tasks` lists the tasks that it has run, and `events` what it has sent. */
export function startSession({
  folder = temporaryFolder(),
  runner = createInlineRunner(RESOURCES),
  printer = createPrinter(printInChromium),
} = {}) {
  const [tasks, events] = [[], []];
  const session = createSession({
    host: "window",
    resourcesFolder: RESOURCES,
    userFolder: join(folder, "home"),
    runner: {
      run(name, input, control) {
        tasks.push(name);
        return runner.run(name, input, control);
      },
      close: () => runner.close(),
    },
    printer,
    onEvent: (event) => events.push(event),
  });
  onTestFinished(() => session.close());
  const call = (name, request = {}) => session.call(name, request);
  const contents = async () => (await call("project.snapshot")).contents;
  return { session, call, contents, folder, tasks, events };
}

/** A session with an empty project file open. */
export async function startProject(options) {
  const started = startSession(options);
  const path = join(started.folder, "survey.isogal");
  await started.call("project.create", { path });
  return { ...started, path };
}

/** A session whose project file holds the example's stations. */
export async function startSurvey(options) {
  const started = await startProject(options);
  await started.call("sources.import", { path: EXAMPLE.stations, kind: "stations" });
  return started;
}
