import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { text as readAll } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { rms, times } from "../science/made-up.ts";
import {
  BAD_STATION_LINES,
  EXAMPLE,
  gravityModelLines,
  parseCsv,
  ROOT,
  startSession,
  temporaryFolder,
  writeLines,
} from "../support.ts";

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

    const { blocks, methods } = JSON.parse(succeed(...PREDICT, "--method", "nogap", "--json"));
    expect(blocks).toBe(rows.length);
    expect(methods.nogap).toBe(rows.filter((row) => row.method === "nogap").length);
  });

  test("writes the same bytes on a rerun, and `report` writes the same report from its project", () => {
    const { folder, succeed, read } = createShell();
    const inputs = ["--provinces", EXAMPLE.provinces, "--covariate", `moho=${EXAMPLE.moho}`];
    const words = [...PREDICT, "--method", "nogap", ...inputs, ...OUTPUTS];
    expect(succeed(...words)).toBe("");
    const [csv, html] = [read("means.csv"), read("report.html")];
    expect(html).toContain("a regional correction from moho");
    succeed(...words);
    succeed("report", "survey.isogal", "--out", "again.html");

    expect(read("means.csv")).toBe(csv);
    expect([read("report.html") === html, read("again.html") === html]).toEqual([true, true]);
    expect(readdirSync(folder).sort()).toEqual(["again.html", "means.csv", "report.html", "survey.isogal"]);
  });

  test.each(["nogap", "collocation"])("%s keeps known means and predicts the rest of the region", (method) => {
    const words = ["predict", "--means", EXAMPLE.truth, "--method", method, "--region=-104/-101/40/41"];
    const rows = parseCsv(createShell().succeed(...words));
    expect(rows.map((row) => row.method)).toEqual(["known-mean", "known-mean", method]);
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

describe("auto, collocation, DMAAC and Chang, on the simulated example", () => {
  const placeOf = (row) => `${Number(row.longitude)}/${Number(row.latitude)}`;
  const truthTable = readFileSync(EXAMPLE.truth, "utf8").replace(/^#.*\n/, "");
  const truths = new Map(parseCsv(truthTable).map((row) => [placeOf(row), row.bouguer_mgal]));
  // The example has a blunder planted in this block's survey, for the analyst to find.
  truths.delete("-116.5/39.5");
  const missOf = (row) => row.bouguer_mgal - truths.get(placeOf(row));

  function predictBy(method) {
    const { succeed, read } = createShell();
    const summary = JSON.parse(succeed(...PREDICT, "--method", method, "--out", "means.csv", "--json"));
    expect(read("means.csv")).toMatch(BLOCK_COLUMNS);
    const rows = parseCsv(read("means.csv"));
    expect(summary).toMatchObject({ method, blocks: 23 * 18 });
    expect(rows).toHaveLength(23 * 18);
    const isComplete = (row) => [row.bouguer_mgal, row.free_air_mgal].every((value) => /^-?\d/.test(value));
    expect(rows.filter((row) => !(isComplete(row) && row.bouguer_error_mgal > 0))).toEqual([]);
    return { summary, rows: rows.filter((row) => truths.has(placeOf(row))) };
  }

  test("auto and collocation come closer to the truth than NOGAP, with honest errors", () => {
    const nogapMiss = rms(predictBy("nogap").rows.map(missOf));
    for (const method of ["auto", "collocation"]) {
      const { rows } = predictBy(method);
      // A surveyed block's error is mostly the allowance for its survey's datum, which the simulation has right.
      const sparse = rows.filter((row) => row.stations < 20);
      const calibration = rms(sparse.map((row) => missOf(row) / row.bouguer_error_mgal));
      expect(rms(rows.map(missOf)), method).toBeLessThan(nogapMiss);
      expect(calibration, method).toBeGreaterThan(0.7);
      expect(calibration, method).toBeLessThan(1.4);
    }
  });

  test.each(["dmaac", "chang"])("%s gives the surveyed blocks means near the truth", (method) => {
    const surveyed = predictBy(method).rows.filter((row) => row.stations >= 20);
    expect(surveyed.length).toBeGreaterThan(20);
    expect(surveyed.filter((row) => !row.method.startsWith(method))).toEqual([]);
    expect(rms(surveyed.map(missOf))).toBeLessThan(6);
  });

  test("auto is the default, says why it chose, and its project gives the same report again", () => {
    const { succeed, read } = createShell();
    const { method, choices } = JSON.parse(succeed(...PREDICT, ...OUTPUTS, "--json"));
    expect(method).toBe("auto");
    expect(choices).toContainEqual({ blocks: "empty", reason: expect.stringMatching(/hidden blocks/) });
    succeed("report", "survey.isogal", "--out", "again.html");
    expect(read("again.html") === read("report.html")).toBe(true);
  });
});

describe("--reference, with a made-up model", () => {
  const ZONAL = 2e-5;

  /** The free-air anomaly of that zonal term in mGal, on a sphere: GM / a² × (n − 1) × C₃₀ × √7 P₃(sin φ). */
  function zonalAnomaly(latitude) {
    const sine = Math.sin((latitude * Math.PI) / 180);
    return 979_829 * 2 * ZONAL * Math.sqrt(7) * (2.5 * sine ** 3 - 1.5 * sine);
  }

  test.each(["collocation", "auto"])("%s carries the model's field beyond the stations", (method) => {
    const { folder, succeed } = createShell();
    // Simulated stations around 40.5° N, which hold the model's field and nothing else.
    function predictWith(zonal) {
      const rows = times(16, (index) => {
        const [longitude, latitude] = [-99.9 + 0.25 * (index % 4), 40.1 + 0.25 * Math.floor(index / 4)];
        return `${longitude},${latitude},700,${-80 + (zonal / ZONAL) * zonalAnomaly(latitude)}`;
      });
      writeLines(folder, "stations.csv", ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
      writeLines(folder, "model.gfc", gravityModelLines(zonal));
      const words = ["--stations", "stations.csv", "--reference", "model.gfc", "--region=-100/-99/40/46"];
      return parseCsv(succeed("predict", "--method", method, ...words));
    }
    const [without, withZonal] = [predictWith(0), predictWith(ZONAL)];
    expect(withZonal).toHaveLength(6);
    for (const [index, { latitude, bouguer_mgal }] of withZonal.entries()) {
      const change = bouguer_mgal - without[index].bouguer_mgal;
      expect(Math.abs(change - zonalAnomaly(latitude)), `${latitude}° N`).toBeLessThan(0.5);
    }
  });

  test("NOGAP takes it as its regional correction, and the project keeps the model", () => {
    const { folder, succeed, read } = createShell();
    const model = writeLines(folder, "model.gfc", gravityModelLines(ZONAL));
    succeed(...PREDICT, "--method", "nogap", "--reference", model, ...OUTPUTS);
    expect(/a regional correction from Satellite: MADE-UP/.test(read("report.html"))).toBe(true);
    rmSync(model);
    succeed("report", "survey.isogal", "--out", "again.html");
    expect(read("again.html") === read("report.html")).toBe(true);
  });

  const LINES = gravityModelLines();

  test.each([
    ["a missing file", LINES, ["--reference", "gone.gfc"], /gone\.gfc: no such file/],
    ["a table", BAD_STATION_LINES, ["--reference", "model.gfc"], /model\.gfc.*end_of_head/],
    ["a bad coefficient", LINES.with(9, "gfc 2 1 x 0"), ["--reference", "model.gfc"], /model\.gfc, line 10: /],
    ["a file cut short", LINES.slice(0, 40), ["--reference", "model.gfc"], /model\.gfc/],
    ["the model as an output", LINES, ["--reference", "model.gfc", "--out", "model.gfc"], /named twice/],
  ])("refuses %s", (_, lines, words, message) => {
    const { folder, refuse } = createShell();
    writeLines(folder, "model.gfc", lines);
    refuse([...PREDICT, ...OUTPUTS, ...words], message);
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

describe("in a script", () => {
  const STATIONS = "longitude,latitude,height_m,bouguer_mgal\n-100.95,40.05,800,-90\n";
  const GRID = [
    "lon,lat,faa,ba",
    ...times(100, (node) => `${10 + (node % 10) / 10},${Math.floor(node / 10) / 10},5,-7`),
  ];
  const TRACKS = ["line,lon,lat,faa,ba", "A,0,0.1,1,10", "A,0.2,0.1,1,10", "B,0.1,0,0,0", "B,0.1,0.2,0,0"];
  const piped = (input, ...words) => spawnSync(process.execPath, [BIN, ...words], { input, encoding: "utf8" }).stdout;

  test.each([
    ["means", STATIONS, [], { bouguer_mgal: "-90.00" }],
    ["predict", STATIONS, ["--stations"], { stations: "1" }],
    ["profile", "> 1000\n-1e9 1\n1e9 1\n1e9 101\n-1e9 101\n", ["--at=0/0/1"], { gravity_mgal: "4.1936" }],
    ["continue", GRID.join("\n"), ["--height=900", "--column=bouguer=ba"], { ground_mgal: "-7.0000" }],
    ["crossovers", TRACKS.join("\n"), ["--column=bouguer=ba"], { difference: "10.0000" }],
  ])("%s takes - for standard input and output, and the column that it is told to", (command, input, words, row) => {
    expect(parseCsv(piped(input, command, ...words, "-", "--out", "-"))[0]).toMatchObject(row);
  });

  test("choices may be in either case, and `help` is a command", () => {
    const { folder, succeed } = createShell();
    const path = writeLines(folder, "stations.csv", [STATIONS]);
    expect(succeed("reduce", path, "--normal-gravity", "GRS80", "--gravity-unit", "mgal")).toBe(
      succeed("reduce", path),
    );
    expect(succeed("help", "reduce")).toBe(succeed("reduce", "--help"));
  });

  test("CSV under another format's name draws a warning", () => {
    const { folder, succeed } = createShell();
    const words = ["means", writeLines(folder, "stations.csv", [STATIONS]), "--out", "means.grd", "--json"];
    expect(JSON.parse(succeed(...words)).warnings).toEqual([expect.stringMatching(/means\.grd was written as CSV/)]);
    expect(JSON.parse(succeed(...words, "--format", "netcdf")).warnings).toEqual([]);
  });

  test.runIf(process.platform === "linux")("a full disk behind standard output is one message", () => {
    const full = openSync("/dev/full", "w");
    onTestFinished(() => closeSync(full));
    const options = { input: STATIONS, stdio: ["pipe", full, "pipe"], encoding: "utf8" };
    expect(spawnSync(process.execPath, [BIN, "reduce", "-"], options)).toMatchObject({
      status: 2,
      stderr: "error: standard output: the disk is full.\n",
    });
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
    ["means of another size", ["predict", "--means", EXAMPLE.truth, "--block", "5m"], /their size with --block 1d/],
    ["a bad region", [...PREDICT, "--region=0/1/5/4"], /south must be less than north/],
    ["an unknown column", ["reduce", EXAMPLE.stations, "--column", "height=z"], /no column "z"/],
    ["an unknown method", [...PREDICT, "--method", "kriging"], /kriging.*auto, collocation/],
    ["another method's variant", [...PREDICT, "--variant", "model-3"], /goes with --method chang/],
    ["a missing folder", [...PREDICT, ...OUTPUTS, "--out", "gone/means.csv"], /gone: no such file or folder/],
    ["a folder for a file", [...PREDICT, ...OUTPUTS, "--out", join("results/")], /a folder, not a file/],
    ["a file for a folder", [...PREDICT, ...OUTPUTS, "--out", "bad.csv/means.csv"], /bad\.csv/],
    ["an output that is an input", ["reduce", "bad.csv", "--out", "./bad.csv"], /named twice/],
    ["a project over another file", [...PREDICT, "--project", "means.csv"], /not a project.*--force/],
    ["a report of no project", ["report", "bad.csv", "--out", "report.html"], /bad\.csv: this is not an Isogal/],
    ["a misspelt command", ["predcit"], /predcit: no such project or command/],
    ["a misspelt command with options", ["predcit", "--stations", "bad.csv"], /predcit: no such project or command/],
    ["an empty name", ["reduce", ""], /name of an input file is empty/],
    ["an output among a folder's lines", ["crossovers", ".", "--out", "means.csv"], /among the files to be read/],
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
