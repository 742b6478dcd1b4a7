import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const COMMAND = fileURLToPath(new URL("../bin/isogal.js", import.meta.url));

export function dataFile(name) {
  const folder = process.env.ISOGAL_DATA;
  if (!folder) throw new Error("ISOGAL_DATA must name the data folder. Run: npm run validate -- FOLDER");
  return join(folder, name);
}

export const AFRICAN_STATIONS = dataFile("southern-africa/stations.csv");
export const ETOPO1 = dataFile("world/etopo1-10arcmin.nc");

/** Runs the built command line and returns its standard output. */
export async function isogal(...commandLine) {
  const { stdout } = await promisify(execFile)(process.execPath, [COMMAND, ...commandLine], { maxBuffer: 2 ** 28 });
  return stdout;
}

/** Comma-separated text as rows of numbers by column name. Each row keeps its `text`, to be written out again. */
export function parseTable(text) {
  const [header, ...lines] = text.trim().split(/\r?\n/);
  const names = header.split(",");
  const rows = lines.map((line) => {
    const cells = line.split(",");
    const numbers = names.map((name, index) => [name, Number.parseFloat(cells[index])]);
    return { ...Object.fromEntries(numbers), text: line };
  });
  return { header, rows };
}

export async function readTable(path) {
  return parseTable(await readFile(path, "utf8"));
}

export async function rowsFrom(...commandLine) {
  return parseTable(await isogal(...commandLine)).rows;
}

export async function inTemporaryFolder(work) {
  const folder = await mkdtemp(join(tmpdir(), "isogal-validation-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
