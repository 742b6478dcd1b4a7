// Ways to hide real data. A scenario turns a survey into trials: the rows that are shown, and the truths that are scored.
import { range } from "d3-array";
import { readTable } from "./isogal.ts";
import { bouguerOf, cellOf, groupByCell, nestedMean } from "./reference.ts";

const SPARSE_DRAWS = 5;
const SHARE_HIDDEN = 0.1;

/** The truth is the mean of cell means, in 1° blocks with 30 of 6 × 6 cells filled, and in smaller ones with 14 of 4 × 4. */
export async function loadStations(path, minutes = 60) {
  const { header, rows } = await readTable(path);
  const [cellMinutes, leastFilled] = minutes === 60 ? [10, 30] : [minutes / 4, 14];
  const truths = [...groupByCell(rows, minutes).values()]
    .filter((stations) => groupByCell(stations, cellMinutes).size >= leastFilled)
    .map((stations) => ({ place: stations[0], bouguer: nestedMean(stations, [cellMinutes], bouguerOf) }));
  return { option: "--stations", minutes, tileBlocks: 3, header, rows, truths };
}

export async function loadMeans(path) {
  const { header, rows } = await readTable(path);
  const truths = rows.map((row) => ({ place: row, bouguer: row.bouguer_mgal }));
  return { option: "--means", minutes: 60, tileBlocks: 5, header, rows, truths };
}

/** Park and Miller's generator, as C++ has it in `minstd_rand`, from 0 to 1. */
function createGenerator(seed) {
  const [multiplier, modulus] = [48271, 2 ** 31 - 1];
  let value = multiplier * (seed + 1);
  return () => {
    value = (value * multiplier) % modulus;
    return value / modulus;
  };
}

/** Four trials, each hiding one tile of every 2 × 2. The seed moves the tiles by whole blocks. */
export function gaps(seed = 0) {
  return ({ rows, truths, minutes, tileBlocks }) => {
    const quarterOf = (place) => {
      const tiles = cellOf(place, minutes).map((blocks) => Math.floor((blocks + seed) / tileBlocks));
      return tiles.map((tile) => Math.abs(tile % 2)).join();
    };
    const hidden = Map.groupBy(truths, ({ place }) => quarterOf(place));
    return [...hidden].map(([quarter, scored]) => ({
      shown: rows.filter((row) => quarterOf(row) !== quarter),
      scored,
    }));
  };
}

/** Five trials, each showing a few stations drawn at random from every block. */
export function sparse(stationsPerBlock, seed = 0) {
  return ({ rows, truths, minutes }) => {
    const nextTicket = createGenerator(seed);
    const draw = (stations) => {
      const tickets = new Map(stations.map((station) => [station, nextTicket()]));
      return stations.toSorted((a, b) => tickets.get(a) - tickets.get(b)).slice(0, stationsPerBlock);
    };
    const blocks = [...groupByCell(rows, minutes).values()];
    return range(SPARSE_DRAWS).map(() => ({ shown: blocks.flatMap(draw), scored: truths }));
  };
}

/** Two trials, each showing one random half of the stations. */
export function half(seed = 0) {
  return ({ rows, truths }) => {
    const next = createGenerator(seed);
    const halves = Map.groupBy(rows, () => next() < 0.5);
    return Array.from(halves.values(), (shown) => ({ shown, scored: truths }));
  };
}

/** One trial that hides a tenth of the stations, and is scored at each of those. */
export function points(seed = 0) {
  return ({ rows }) => {
    const next = createGenerator(seed);
    const { shown, hidden } = Object.groupBy(rows, () => (next() < SHARE_HIDDEN ? "hidden" : "shown"));
    return [{ shown, scored: hidden.map((place) => ({ place, bouguer: bouguerOf(place) })), isAtPoints: true }];
  };
}

/** The same trials, with 20 to 200 mGal added to or taken from 1 % of the stations shown. Gravity is the last column. */
export function withBlunders(scenario, seed = 0) {
  return (survey) => {
    const next = createGenerator(seed + 1000);
    const spoil = (row) => {
      if (next() >= 0.01) return row;
      const size = 20 + 180 * next();
      const gravity = row.gravity_mgal + (next() < 0.5 ? -size : size);
      return { ...row, gravity_mgal: gravity, text: row.text.replace(/[^,]*$/, gravity.toFixed(2)) };
    };
    return scenario(survey).map((trial) => ({ ...trial, shown: trial.shown.map(spoil), hasBlunders: true }));
  };
}
