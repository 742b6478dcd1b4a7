import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { text as readAll } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { BAD_STATION_LINES, EXAMPLE, parseCsv, ROOT, startSession, temporaryFolder, writeLines } from "../support.ts";

const BIN = join(ROOT, "bin/isogal.js");
const BLOCK_COLUMNS =
  /^longitude,latitude,elevation_m,bouguer_mgal,bouguer_error_mgal,free_air_mgal,free_air_error_mgal,method,stations[,\n]/;
const PREDICT = ["predict", "--stations", EXAMPLE.stations];
const OUTPUTS = ["--out", "means.csv", "--project", "survey.isogal", "--report", "report.html"];

function createShell() {
  const folder = temporaryFolder();
  const run = (...words) =>
    spawnSync(process.execPath, [BIN, ...words], { cwd: folder, encoding: "utf8", maxBuffer: 1e8 });
  const succeed = (...words) => {
    const { status, stdout, stderr } = run(...words);
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/^(warning: .*\n)*$/);
    return stdout;
  };
  const read = (name) => readFileSync(join(folder, name), "latin1");
  const files = () => Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]));
  const refuse = (words, message) => {
    const before = files();
    const { status, stdout, stderr } = run(...words);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
    expect(files()).toEqual(before);
  };
  return { folder, succeed, refuse, read };
}

describe("predict", () => {
  test("gives every block a value and an error on standard output, and --json counts the same blocks", () => {
    const { succeed } = createShell();
    const csv = succeed(...PREDICT, "--method", "nogap");
    expect(csv).toMatch(BLOCK_COLUMNS);
    const rows = parseCsv(csv);
    expect(rows).toHaveLength(23 * 18);
    expect(rows.filter((row) => !(row.bouguer_mgal && row.free_air_mgal && row.bouguer_error_mgal > 0))).toEqual([]);

    const { blocks, methods } = JSON.parse(succeed(...PREDICT, "--json"));
    expect(blocks).toBe(rows.length);
    expect(methods.nogap).toBe(rows.filter((row) => row.method === "nogap").length);
  });

  test("writes the same bytes on a rerun, and `report` writes the same report from its project", () => {
    const { folder, succeed, read } = createShell();
    const words = [...PREDICT, "--provinces", EXAMPLE.provinces, "--covariate", `moho=${EXAMPLE.moho}`, ...OUTPUTS];
    expect(succeed(...words)).toBe("");
    const [csv, html] = [read("means.csv"), read("report.html")];
    expect(html).toContain("a regional correction from moho");
    succeed(...words);
    succeed("report", "survey.isogal", "--out", "again.html");

    expect(read("means.csv")).toBe(csv);
    expect([read("report.html") === html, read("again.html") === html]).toEqual([true, true]);
    expect(readdirSync(folder).sort()).toEqual(["again.html", "means.csv", "report.html", "survey.isogal"]);
  });

  test("keeps known means and predicts the rest of the region", () => {
    const rows = parseCsv(createShell().succeed("predict", "--means", EXAMPLE.truth, "--region=-104/-101/40/41"));
    expect(rows.map((row) => row.method)).toEqual(["known-mean", "known-mean", "nogap"]);
  });

  test("takes a region across 180° written either way", () => {
    const { folder, succeed } = createShell();
    const lines = ["longitude,latitude,height_m,bouguer_mgal", "179.5,67.5,400,-30", "-179.5,67.5,300,-20"];
    const words = ["predict", "--stations", writeLines(folder, "chukotka.csv", lines)];
    const csv = succeed(...words, "--region=178/-178/67/68");
    expect(parseCsv(csv).map((row) => `${row.longitude}: ${row.stations}`)).toEqual([
      "178.5: 0",
      "179.5: 1",
      "180.5: 1",
      "181.5: 0",
    ]);
    expect(succeed(...words, "--region=178/182/67/68")).toBe(csv);
  });

  test.each([
    ["notes.write", { text: "A day's work" }],
    ["project.undo", {}],
  ])("needs --force to replace a project after %s in the window", async (name, request) => {
    const { folder, succeed, refuse } = createShell();
    const path = join(folder, "survey.isogal");
    const words = ["predict", "--means", EXAMPLE.truth, "--project", path, "--out", "means.csv"];
    succeed(...words);
    const { call, contents } = startSession();
    await call("project.open", { path });
    await call(name, request);
    await call("project.close");

    refuse(words, /survey\.isogal: it has been edited in the window.*--force/);
    succeed(...words, "--force");
    await call("project.open", { path });
    expect(await contents()).toMatchObject({ notes: [], sources: [{ kind: "means" }] });
  });
});

describe("means and reduce", () => {
  test("means averages by either method", () => {
    const { folder, succeed } = createShell();
    const crowd = ["-100.95,40.05,800,-90", "-100.94,40.06,800,-90", "-100.93,40.07,800,-90"];
    const lines = ["longitude,latitude,height_m,bouguer_mgal", ...crowd, "-100.05,40.95,800,-70"];
    const path = writeLines(folder, "stations.csv", lines);
    const csv = succeed("means", path);
    expect(csv).toMatch(BLOCK_COLUMNS);
    expect(parseCsv(csv)).toMatchObject([
      { longitude: "-100.5", latitude: "40.5", bouguer_mgal: "-80.00", stations: "4" },
    ]);
    expect(parseCsv(succeed("means", path, "--method", "simple"))).toMatchObject([{ bouguer_mgal: "-85.00" }]);
    expect(JSON.parse(succeed("means", path, "--block", "30m", "--json"))).toMatchObject({ blocks: 2 });
  });

  test("reduce reads the columns it is told to, keeps the order and follows the conventions", () => {
    const { folder, succeed } = createShell();
    // Normal gravity on the equator is 978032.677 mGal by GRS80, and 978049 by the formula of 1930.
    const path = writeLines(folder, "stations.csv", ["p,q,r,s", "977732.677,1000,0,30", "977900.677,500,0,20"]);
    const columns = ["gravity=p", "height=q", "latitude=r", "longitude=s"].flatMap((pair) => ["--column", pair]);
    const csv = succeed("reduce", path, ...columns);
    expect(csv).toMatch(/^longitude,latitude,height_m,free_air_mgal,bouguer_mgal[,\n]/);
    expect(parseCsv(csv)).toMatchObject([
      { longitude: "30", free_air_mgal: "8.600", bouguer_mgal: "-103.300" },
      { longitude: "20", free_air_mgal: "22.300", bouguer_mgal: "-33.650" },
    ]);

    const [first] = parseCsv(succeed("reduce", path, ...columns, "--normal-gravity", "igf1930", "--density", "2"));
    expect(Number(first.free_air_mgal)).toBeCloseTo(8.6 - 16.323, 2);
    expect(first.free_air_mgal - first.bouguer_mgal).toBeCloseTo(83.82, 2);
  });
});

describe("bad input exits 2 with one message and leaves every file as it was", () => {
  const AT_THE_LINE = /bad\.csv, line 4: .*latitude/i;

  test.each([
    ["a bad row in predict", [...PREDICT, "--stations", "bad.csv", ...OUTPUTS], AT_THE_LINE],
    ["a bad row in means", ["means", "bad.csv", "--out", "means.csv"], AT_THE_LINE],
    ["a bad row in reduce", ["reduce", "bad.csv"], AT_THE_LINE],
    ["a missing file", [...PREDICT, "--provinces", "gone.geojson", ...OUTPUTS], /gone\.geojson: no such file/],
    ["no data", ["predict", ...OUTPUTS], /--stations or --means/],
    ["a bad region", [...PREDICT, "--region=0/1/5/4"], /south must be less than north/],
    ["an unknown column", ["reduce", EXAMPLE.stations, "--column", "height=z"], /no column "z"/],
    ["a missing folder", [...PREDICT, ...OUTPUTS, "--out", "gone/means.csv"], /gone: no such file or folder/],
    ["a folder for a file", [...PREDICT, ...OUTPUTS, "--out", join("results/")], /a folder, not a file/],
    ["a file for a folder", [...PREDICT, ...OUTPUTS, "--out", "bad.csv/means.csv"], /bad\.csv/],
    ["an output that is an input", ["reduce", "bad.csv", "--out", "./bad.csv"], /named twice/],
    ["a project over another file", [...PREDICT, "--project", "means.csv"], /not a project.*--force/],
    ["a report of no project", ["report", "bad.csv", "--out", "report.html"], /bad\.csv: this is not an Isogal/],
    ["a misspelt command", ["predcit"], /predcit: no such project or command/],
  ])("%s", (_, words, message) => {
    const { folder, refuse } = createShell();
    writeLines(folder, "bad.csv", BAD_STATION_LINES);
    writeLines(folder, "means.csv", ["An earlier result"]);
    refuse(words, message);
  });

  test.skipIf(process.platform === "win32")("an output that is an input by way of a link", () => {
    const { folder, refuse } = createShell();
    symlinkSync(writeLines(folder, "stations.csv", BAD_STATION_LINES.slice(0, 3)), join(folder, "link.csv"));
    refuse(["reduce", "link.csv", "--out", "stations.csv"], /named twice/);
  });
});

test.runIf(process.platform === "linux")(
  "without a display it says so, serves the page and stops cleanly",
  async () => {
    const folder = temporaryFolder();
    // With an empty PATH, no browser is found to show the page in.
    const child = spawn(process.execPath, [BIN], { env: { PATH: folder, ISOGAL_HOME: folder } });
    onTestFinished(() => child.kill("SIGKILL"));
    const [messages, exited] = [readAll(child.stderr), once(child, "exit")];
    const [url] = /http:\S+/.exec(String(await once(child.stdout, "data")));
    expect(await (await fetch(url)).text()).toContain("<title>Isogal</title>");

    child.kill("SIGINT");
    expect(await exited).toEqual([0, null]);
    expect(await messages).toContain("Using the browser instead of a desktop window: there is no display.\n");
  },
);
