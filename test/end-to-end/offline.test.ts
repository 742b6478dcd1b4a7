import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { EXAMPLE, ROOT, temporaryFolder, writeLines } from "../support.ts";

// What the page asks for is watched in every browser test, as the workstation's `faults`.

/** Runs Node with a watch on every socket that it opens to somewhere, whichever library opens it. */
function runWatched(folder, words) {
  const watcher = writeLines(folder, "watcher.mjs", [
    'import { subscribe } from "node:diagnostics_channel";',
    'for (const name of ["net.client.socket", "udp.socket"]) subscribe(name, () => console.error("CONNECTING"));',
  ]);
  const env = { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(watcher)}` };
  return spawnSync(process.execPath, words, { cwd: folder, env, encoding: "utf8" });
}

test("a whole job opens no connection", () => {
  const folder = temporaryFolder();
  const inputs = ["--stations", EXAMPLE.stations, "--provinces", EXAMPLE.provinces, "--method", "nogap"];
  const outputs = ["--out", "means.csv", "--project", "a.isogal", "--report", "a.html"];
  const { status, stderr } = runWatched(folder, [join(ROOT, "bin/isogal.js"), "predict", ...inputs, ...outputs]);
  expect(status).toBe(0);
  expect(stderr).not.toContain("CONNECTING");
});

test("the watch does notice a connection", () => {
  const toItself = `const server = http.createServer((_, answer) => answer.end()).listen(0, "127.0.0.1", () =>
    fetch("http://127.0.0.1:" + server.address().port).then(() => process.exit()))`;
  expect(runWatched(temporaryFolder(), ["--eval", toItself]).stderr).toContain("CONNECTING");
});

test("only the browser host's two ends know of the network", () => {
  const network = /"node:(https?|http2|net|tls|dns|dgram)"|\b(fetch|WebSocket|EventSource|XMLHttpRequest)\(/;
  const users = readdirSync(join(ROOT, "src"), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path) && network.test(readFileSync(join(ROOT, "src", path), "utf8")))
    .sort();
  expect(users).toEqual([join("main/hosts/browser/server.ts"), join("renderer/state/host.ts")]);
});
