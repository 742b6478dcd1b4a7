import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { printInChromium } from "../../src/main/hosts/chromium-printer.ts";
import { findChromium } from "../../src/main/hosts/find-chromium.js";
import { createPrinter } from "../../src/main/hosts/printing.ts";
import { temporaryFolder, writeLines } from "../support.ts";

afterEach(() => vi.unstubAllEnvs());

test("a browser is taken from ISOGAL_CHROMIUM, else from the PATH, but never from a relative folder", () => {
  const folder = temporaryFolder();
  const [edge, named] = ["microsoft-edge", "my browser"].map((name) => writeLines(folder, name, []));
  expect(findChromium({ PATH: folder })).toBe(edge);
  expect(findChromium({ PATH: folder, ISOGAL_CHROMIUM: named })).toBe(named);
  expect(findChromium({ PATH: folder, ISOGAL_CHROMIUM: folder })).toBeUndefined();
  expect(findChromium({ PATH: relative(process.cwd(), folder) }) ?? "").not.toContain("microsoft-edge");
});

describe.skipIf(process.platform === "win32")("a browser that misbehaves", () => {
  /** Prints with a shell script for a browser, which first notes its process id and its words. */
  function printWith(script, limitSeconds) {
    const [folder, scratch] = [temporaryFolder(), temporaryFolder()];
    const notes = join(folder, "notes");
    const program = writeLines(folder, "browser", [
      "#!/bin/sh",
      `echo $$ "$@" > "${notes}~"; mv "${notes}~" "${notes}"`,
      script,
    ]);
    chmodSync(program, 0o755);
    vi.stubEnv("ISOGAL_CHROMIUM", program);
    vi.stubEnv("TMPDIR", scratch);
    const controller = new AbortController();
    const printed = createPrinter(printInChromium, limitSeconds)("<p>Page</p>", controller.signal);
    return { printed, controller, notes, scratch };
  }

  test.each([
    ["echo 'no libnss3' >&2; sleep 0.2; exit 1", /did not print the PDF \(no libnss3\)/],
    ["exit 0", /left no complete file/],
    [
      'for word; do case $word in --print-to-pdf=*) echo "%PDF-1.4" > "$(echo "$word" | cut -d= -f2-)";; esac; done',
      /left no complete file/,
    ],
  ])("is reported: %s", async (script, message) => {
    const { printed, scratch } = printWith(script);
    await expect(printed).rejects.toThrow(message);
    expect(readdirSync(scratch)).toEqual([]);
  });

  test("is given up at the time limit, even if it will not end when asked", async () => {
    const { printed, scratch } = printWith("trap '' TERM; sleep 600", 0.3);
    await expect(printed).rejects.toThrow("not ready after 0.3 s");
    expect(readdirSync(scratch)).toEqual([]);
  });

  test("is ended by cancelling, and its profile removed", async () => {
    const { printed, controller, notes, scratch } = printWith("exec sleep 600");
    await vi.waitUntil(() => existsSync(notes), 20_000);
    controller.abort();
    await expect(printed).rejects.toThrow("Stopped");
    const words = readFileSync(notes, "utf8");
    expect(words).toContain(`--user-data-dir=${scratch}`);
    expect(words).toContain("--disable-background-networking");
    expect(() => process.kill(Number.parseInt(words, 10), 0)).toThrow("ESRCH");
    expect(readdirSync(scratch)).toEqual([]);
  });
});
