// Hides real data from `isogal predict` and scores its 1° Bouguer means against what was hidden.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { extent, mean, range } from "d3-array";
import { inTemporaryFolder, readTable, rowsFrom } from "./isogal.ts";
import { bouguerOf, cellOf, groupByCell, keyOf, nestedMean, rootMeanSquare } from "./reference.ts";

/** Of a block's 36 cells of 10′, for its mean to count as the truth. */
const LEAST_FILLED_CELLS = 30;
const SPARSE_DRAWS = 5;

export async function loadStations(path) {
  const { header, rows } = await readTable(path);
  const truths = [...groupByCell(rows).values()]
    .filter((stations) => groupByCell(stations, 10).size >= LEAST_FILLED_CELLS)
    .map((stations) => ({ place: stations[0], bouguer: nestedMean(stations, [10], bouguerOf) }));
  return { option: "--stations", tileDegrees: 3, header, rows, truths };
}

export async function loadMeans(path) {
  const { header, rows } = await readTable(path);
  const truths = rows.map((row) => ({ place: row, bouguer: row.bouguer_mgal }));
  return { option: "--means", tileDegrees: 5, header, rows, truths };
}

/** A scenario of four trials, each hiding one tile of every 2 × 2. The seed moves the tiles by whole degrees. */
export function gaps(seed = 0) {
  return ({ rows, truths, tileDegrees }) => {
    const quarterOf = (place) => {
      const tiles = cellOf(place).map((degrees) => Math.floor((degrees + seed) / tileDegrees));
      return tiles.map((tile) => Math.abs(tile % 2)).join();
    };
    const hidden = Map.groupBy(truths, ({ place }) => quarterOf(place));
    return [...hidden].map(([quarter, scored]) => ({
      shown: rows.filter((row) => quarterOf(row) !== quarter),
      scored,
    }));
  };
}

/** A scenario of five trials, each showing a few stations drawn at random from every block. */
export function sparse(stationsPerBlock, seed = 0) {
  return ({ rows, truths }) => {
    const nextTicket = createMinimalStandardGenerator(seed);
    const draw = (stations) => {
      const tickets = new Map(stations.map((station) => [station, nextTicket()]));
      return stations.toSorted((a, b) => tickets.get(a) - tickets.get(b)).slice(0, stationsPerBlock);
    };
    const blocks = [...groupByCell(rows).values()];
    return range(SPARSE_DRAWS).map(() => ({ shown: blocks.flatMap(draw), scored: truths }));
  };
}

/** Park and Miller's generator, as C++ has it in `minstd_rand`. */
function createMinimalStandardGenerator(seed) {
  const [multiplier, modulus] = [48271, 2 ** 31 - 1];
  let value = multiplier * (seed + 1);
  return () => {
    value = (value * multiplier) % modulus;
    return value;
  };
}

/** rms and bias are in mGal. Calibration is the rms of error ÷ stated error, and 1 is ideal. */
export async function blindTest(survey, scenario, predictOptions) {
  const misses = [];
  for (const trial of scenario(survey)) misses.push(...(await runTrial(survey, trial, predictOptions)));
  return {
    blocks: survey.truths.length,
    rms: rootMeanSquare(misses.map(({ error }) => error)),
    bias: mean(misses, ({ error }) => error),
    calibration: rootMeanSquare(misses.map(({ error, stated }) => error / stated)),
  };
}

async function runTrial(survey, { shown, scored }, predictOptions) {
  const rows = await inTemporaryFolder(async (folder) => {
    const path = join(folder, "shown.csv");
    await writeFile(path, [survey.header, ...shown.map((row) => row.text)].join("\n"));
    return rowsFrom("predict", survey.option, path, `--region=${regionOf(survey.rows)}`, ...predictOptions);
  });
  const predictions = new Map(rows.map((row) => [keyOf(row), row]));
  return scored.map(({ place, bouguer }) => {
    const { bouguer_mgal: predicted, bouguer_error_mgal: stated } = predictions.get(keyOf(place)) ?? {};
    if (!Number.isFinite(predicted + stated)) throw new Error(`Block ${keyOf(place)} has no prediction or no error.`);
    return { error: predicted - bouguer, stated };
  });
}

function regionOf(rows) {
  const [west, lastColumn] = extent(rows, (row) => cellOf(row)[0]);
  const [south, lastRow] = extent(rows, (row) => cellOf(row)[1]);
  return [west, lastColumn + 1, south, lastRow + 1].join("/");
}

export function describeScore({ blocks, rms, bias, calibration }) {
  return `${blocks} blocks, rms ${rms.toFixed(2)} mGal, bias ${bias.toFixed(2)}, calibration ${calibration.toFixed(2)}`;
}
