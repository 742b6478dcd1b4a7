#!/usr/bin/env node
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// better-sqlite3 crashes without Node-API 10, so an older Node hands over to the one that is installed with Isogal.
const LEAST_NODE_API = 10;

const NO_NODE =
  `Node ${process.versions.node} is too old for Isogal, and the newer one that comes with it is not installed. ` +
  "Use Node 22.14 or 24 or later, or install Isogal again and let npm run the install script of the package `node`.";

const entry = new URL("../out/main/cli.js", import.meta.url);

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function findBundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve("node/package.json"));
    return ["bin/node.exe", "bin/node"].map((name) => join(folder, name)).find(existsSync);
  } catch {
    return undefined;
  }
}

function handOver() {
  const node = findBundledNode() ?? fail(NO_NODE);
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => fail(`Cannot start ${node}: ${error.message}`));
  child.on("exit", (status) => process.exit(status ?? 1));
}

if (!existsSync(entry)) fail("Isogal is not built yet. Run `npm ci` and `npm run build` in its folder.");
if (Number(process.versions.napi) >= LEAST_NODE_API) {
  // Node keeps the compiled code in the temporary folder, which takes a third off the start.
  module.enableCompileCache?.();
  await import(entry);
} else handOver();
