// Times Isogal beside GMT and gstat: npm run bench [-- --data FOLDER] [CASE…]
import { mkdirSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { timeAuto } from "./cases/auto.ts";
import { timeCollocation } from "./cases/collocation.ts";
import { timeContinuation } from "./cases/continuation.ts";
import { timeCrossovers } from "./cases/crossovers.ts";
import { timeImport } from "./cases/import.ts";
import { timeMeans } from "./cases/means.ts";
import { timeSection } from "./cases/section.ts";
import { timeTerrain } from "./cases/terrain.ts";
import { timeWindow } from "./cases/window.ts";
import { ROOT } from "./processes.ts";
import { type Bench, formatFinding } from "./report.ts";

const CASES: Record<string, (bench: Bench) => Promise<void>> = {
  means: timeMeans,
  collocation: timeCollocation,
  import: timeImport,
  auto: timeAuto,
  window: timeWindow,
  crossovers: timeCrossovers,
  terrain: timeTerrain,
  continuation: timeContinuation,
  section: timeSection,
};

const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((name) => !(name in CASES));
if (unknown) {
  console.error(`There is no case called ${unknown}. They are: ${Object.keys(CASES).join(", ")}.`);
  process.exit(2);
}

const bench: Bench = {
  dataFolder: values.data ? resolve(process.env.INIT_CWD ?? ".", values.data) : join(ROOT, "../shared/data"),
  folder: join(tmpdir(), "isogal-bench"),
  report(finding) {
    console.log(formatFinding(finding));
    if (finding.isMet === false) process.exitCode = 1;
  },
};
mkdirSync(bench.folder, { recursive: true });
console.log(
  `${availableParallelism()} cores at a load of ${loadavg()[0].toFixed(1)}. Simulated files: ${bench.folder}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) await CASES[name](bench);
