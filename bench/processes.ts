import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");
export const COMMAND = join(ROOT, "bin/isogal.js");

const REPEATS = 3;
const MILLISECONDS_BETWEEN_LOOKS = 20;

export interface Run {
  seconds: number;
  /** The most memory that it held. */
  megabytes: number;
}

/** NaN once the process has ended, and on any system but Linux. */
export function peakMegabytes(processId: number | undefined): number {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${processId}/status`, "utf8"))?.[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}

/** By the clock, from start to exit. What it prints is thrown away. */
export async function runOnce(words: string[], folder: string, environment = {}): Promise<Run> {
  const start = performance.now();
  const child = spawn(words[0], words.slice(1), {
    cwd: folder,
    env: { ...process.env, ...environment },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let [megabytes, errors] = [0, ""];
  child.stderr.on("data", (text) => (errors += text));
  const watch = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), MILLISECONDS_BETWEEN_LOOKS);
  const [status] = await once(child, "exit").finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`${words.join(" ")} failed: ${errors}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

export async function medianRun(words: string[], folder: string, environment = {}): Promise<Run> {
  const runs: Run[] = [];
  while (runs.length < REPEATS) runs.push(await runOnce(words, folder, environment));
  return runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

export function isogal(...words: string[]): string[] {
  return [process.execPath, COMMAND, ...words];
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
