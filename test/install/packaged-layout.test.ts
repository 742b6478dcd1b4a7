// Runs electron-builder with the real configuration round a stand-in for Electron, so nothing is downloaded and no
// window opens. What it shows is the application's own part of an installer.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { extractFile, listPackage } from "@electron/asar";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { installationAt } from "../../src/main/hosts/installation.ts";
import { createWorkerPool } from "../../src/main/operations/tasks/worker-pool.ts";
import { NETCDF_4_GRID, ROOT, startSession } from "../support.ts";

/** What marks the fuses in Electron's binary. A version, their number and one digit for each follow. */
const FUSE_MARK = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";

describe.runIf(process.platform === "linux" && process.arch === "x64")("the packaged application", () => {
  let folder;
  let application;
  let archive;
  let installation;
  const readArchived = (path) => String(extractFile(archive, relative(archive, path)));

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "isogal-"));
    const standIn = join(folder, "electron");
    mkdirSync(join(standIn, "resources"), { recursive: true });
    writeFileSync(join(standIn, "electron"), `${FUSE_MARK}\x01\x0810110001`);
    // It checks the whole configuration against its schema first, and stops at an unknown or ill-formed option.
    const settings = [`-c.electronDist=${standIn}`, `-c.directories.output=${folder}`];
    execFileSync("electron-builder", ["--linux", "dir", "--publish", "never", ...settings], { cwd: ROOT });
    application = join(folder, "linux-unpacked");
    archive = join(application, "resources/app.asar");
    installation = installationAt(join(archive, "out/main"));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("holds the entry point, the page and its files, and a CommonJS preload that needs only Electron", () => {
    const { main } = JSON.parse(readArchived(join(installation.rootFolder, "package.json")));
    expect(readArchived(join(archive, main))).toContain("requestSingleInstanceLock");
    const page = readArchived(join(installation.rendererFolder, "index.html"));
    const linked = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
    expect(linked.length).toBeGreaterThanOrEqual(3);
    for (const path of linked) expect(readArchived(join(installation.rendererFolder, path)), path).not.toBe("");

    const preload = readArchived(installation.preloadPath);
    expect(preload.match(/require\(.*?\)/g)).toEqual(['require("electron")']);
    expect(preload).not.toMatch(/^(import|export)\b/m);
  });

  test("has workers that find their code, the resources and WebAssembly outside the archive", async () => {
    const { call } = startSession({ runner: createWorkerPool(installation.workerPath, installation.resourcesFolder) });
    await call("project.create", { path: null });
    await call("sources.import", {
      path: join(installation.resourcesFolder, "example/simulated-stations.csv"),
      kind: "stations",
    });
    expect((await call("nogap.result")).blocks).toHaveLength(414);
    expect(await call("grids.import", NETCDF_4_GRID)).toHaveProperty("id");
  });

  test("has a native module that loads", () => {
    const script = 'console.log(new (require("better-sqlite3"))(":memory:").prepare("SELECT 6 * 7").pluck().get())';
    const options = { cwd: `${archive}.unpacked`, env: {}, encoding: "utf8" };
    expect(execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], options)).toBe("42\n");
  });

  test("holds no second Node, no sources and no other system's binaries", () => {
    const paths = listPackage(archive);
    expect(paths.filter((path) => /^\/[^/]+$/.test(path)).sort()).toEqual([
      "/node_modules",
      "/out",
      "/package.json",
      "/resources",
    ]);
    expect(paths.filter((path) => /node_modules\/[^/]+$/.test(path)).sort()).toEqual([
      "/node_modules/better-sqlite3",
      "/node_modules/h5wasm",
    ]);
    const binaries = readdirSync(`${archive}.unpacked/node_modules/better-sqlite3/prebuilds`);
    expect(binaries).toEqual(["linux-arm64.node", "linux-x64.node"]);
  });

  test("has its fuses set", () => {
    // In order: run as Node, cookie encryption, NODE_OPTIONS, --inspect, archive integrity, archive only,
    // a snapshot of its own, privileges of file pages.
    expect(readFileSync(join(application, "isogal-desktop"), "latin1").slice(-8)).toBe("00001100");
  });

  test.each([
    "licenses/LICENSE",
    "licenses/NOTICE",
    "licenses/out/main/THIRD-PARTY-LICENSES.md",
    "licenses/out/renderer/THIRD-PARTY-LICENSES.md",
    "app.asar.unpacked/node_modules/better-sqlite3/LICENSE",
    "app.asar.unpacked/node_modules/h5wasm/LICENSE.txt",
  ])("comes with %s", (path) => {
    expect(existsSync(join(application, "resources", path))).toBe(true);
  });
});
