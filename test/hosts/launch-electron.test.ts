// Each way for Electron to fail, with a stand-in for its package. Nothing is downloaded.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { launchElectron } from "../../src/main/hosts/cli/launch-electron.ts";
import { temporaryFolder } from "../support.ts";

function standIn({ program, installer }) {
  const rootFolder = temporaryFolder();
  const folder = join(rootFolder, "node_modules/electron");
  mkdirSync(join(folder, "dist"), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "electron", version: "99.0.0" }));
  if (program) writeFileSync(join(folder, "dist/electron"), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
  if (installer) writeFileSync(join(folder, "install.js"), installer);
  else writeFileSync(join(folder, "path.txt"), "electron");
  vi.stubEnv("DISPLAY", "stand-in");
  vi.stubEnv("ISOGAL_HOME", join(rootFolder, "home"));
  onTestFinished(() => vi.unstubAllEnvs());
  return { folder, launch: () => launchElectron({ rootFolder }) };
}

describe.runIf(process.platform === "linux")("a window that cannot open is explained in one line", () => {
  test("without a display", async () => {
    const { launch } = standIn({ program: "exit 0" });
    vi.stubEnv("DISPLAY", "");
    vi.stubEnv("WAYLAND_DISPLAY", "");
    expect(await launch()).toBe("there is no display");
  });

  test("without a sandbox", async () => {
    const program = 'echo "FATAL: The SUID sandbox helper binary was found, but is not configured" >&2; kill -KILL $$';
    const { launch, folder } = standIn({ program });
    expect(await launch()).toContain(`sudo chmod 4755 '${join(folder, "dist/chrome-sandbox")}'`);
  });

  test("without a library", async () => {
    const { launch } = standIn({ program: "echo warning >&2; echo libnss3.so: not found >&2; exit 127" });
    expect(await launch()).toBe("Electron did not start (libnss3.so: not found)");
  });

  test("without a download, which is not tried again until the user asks", async () => {
    const installer = `require("fs").appendFileSync(__dirname + "/tries", process.env.ELECTRON_GET_USE_PROXY + " ");
      console.error(new TypeError("fetch failed").stack);
      process.exitCode = 1;`;
    const { launch, folder } = standIn({ installer });
    const tries = () => readFileSync(join(folder, "tries"), "utf8");
    expect(await launch()).toMatch(/^Electron could not be downloaded \(fetch failed\).*$/);
    const again = await launch();
    expect(tries()).toBe("true ");
    rmSync(/delete (.+)/.exec(again)[1]);
    await launch();
    expect(tries()).toBe("true true ");
  });
});

test.runIf(process.platform === "linux")("a download that succeeds is followed by the window", async () => {
  const installer = 'require("fs").writeFileSync(__dirname + "/path.txt", "electron");';
  const { launch, folder } = standIn({ installer, program: 'echo shown > "$0.txt"' });
  expect(await launch()).toBeNull();
  expect(readFileSync(join(folder, "dist/electron.txt"), "utf8")).toBe("shown\n");
});
