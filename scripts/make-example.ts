// Writes resources/example: real relief of the western United States, and everything else simulated.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cross, range } from "d3-array";
import { loadWorld } from "../src/main/operations/tasks/context.ts";
import { normalGravity } from "../src/main/science/reduction/normal-gravity.ts";
import { heightAt, isSea, meanRelief } from "../src/main/science/relief/terrain.ts";
import { FREE_AIR_GRADIENT, plateGradient } from "../src/shared/domain/conventions.ts";
import { outlineOfRegion } from "../src/shared/domain/geometry.ts";
import { meanOf } from "../src/shared/statistics.ts";
import { simulateCruise } from "./example/cruise.ts";
import { BLUNDER, PROVINCES, REGION } from "./example/geology.ts";
import { createRandom, type Field, randomField } from "./example/random.ts";
import { BIRCH, basementDepth, STRUCTURES } from "./example/structures.ts";
import { simulateTruth } from "./example/truth.ts";

const resources = join(import.meta.dirname, "../resources");
const folder = process.argv[2] ?? join(resources, "example");
const terrain = { grid: null, world: loadWorld(resources) };
const random = createRandom(19740001);
const truth = simulateTruth(terrain, random);
const surveyEffort = randomField(random, 170, 40);

const blocks = cross(range(REGION.south, REGION.north), range(REGION.west, REGION.east), (south, west) => ({
  west,
  south,
}));
type Corner = (typeof blocks)[number];

function blockMean(field: Field, { west, south }: Corner): number {
  const offsets = range(12).map((index) => (index + 0.5) / 12);
  return meanOf(cross(offsets, offsets, (east, north) => field(west + east, south + north)));
}

function stationAt(longitude: number, latitude: number, blunder = 0): string[] {
  const gridHeight = heightAt(terrain, longitude, latitude);
  if (isSea(terrain, gridHeight, longitude, latitude)) return [];
  const height = Math.max(gridHeight * (1 + 0.06 * random.normal()), 1);
  const bouguer = truth.bouguer(longitude, latitude) + 0.5 * random.normal() + blunder;
  const gravity = normalGravity(latitude, "grs80") + bouguer - (FREE_AIR_GRADIENT - plateGradient(2.67)) * height;
  return [`${longitude.toFixed(4)},${latitude.toFixed(4)},${height.toFixed(1)},${gravity.toFixed(2)}`];
}

const within = (edge: number) => edge + Math.floor(1e4 * random.uniform()) / 1e4;

/** Surveys come in patches: well covered, then a thin fringe, then nothing. Birch Basin has two stations a block. */
function stationsIn({ west, south }: Corner): string[] {
  const { blocks: basin } = BIRCH;
  if (west >= basin.west && west < basin.east && south >= basin.south && south < basin.north) {
    return range(2).flatMap(() => stationAt(within(west), south + 0.5 + 0.02 * random.normal()));
  }
  const isBlunder = west === BLUNDER.west && south === BLUNDER.south;
  const effort = isBlunder ? 1 : surveyEffort(west + 0.5, south + 0.5);
  const count = effort > -0.1 ? 40 + 25 * random.uniform() : effort > -0.35 ? 1 + 6 * random.uniform() : 0;
  return range(Math.floor(count)).flatMap(() =>
    stationAt(within(west), within(south), isBlunder ? BLUNDER.milligals : 0),
  );
}

/** Each road also has a station on the basement at either end. */
const ROAD_ENDS = [BIRCH.blocks.west + 0.06, BIRCH.blocks.east - 0.06];
const roadEndStations = () =>
  cross(BIRCH.roads, ROAD_ENDS, (latitude, longitude) => stationAt(longitude, latitude)).flat();

/** As from seismic lines and wells: good to a twentieth. */
function basementRows(): string[] {
  const { west, east, south, north } = BIRCH.surveyed;
  const tenths = (from: number, to: number) =>
    range(Math.round(10 * from), Math.round(10 * to) + 1).map((tenth) => tenth / 10);
  const misjudgement = randomField(random, 40, 46);
  return cross(tenths(south, north), tenths(west, east), (latitude, longitude) => {
    const depth = basementDepth(longitude, latitude) * (1 + 0.05 * misjudgement(longitude, latitude));
    return `${longitude},${latitude},${depth.toFixed(2)}`;
  });
}

function writeTable(name: string, header: string, rows: string[]): void {
  writeFileSync(join(folder, name), ["# Simulated data. Not measurements.", header, ...rows, ""].join("\n"));
}

const centre = ({ west, south }: Corner) => `${west + 0.5},${south + 0.5}`;
const isLand = ({ west, south }: Corner) =>
  meanRelief(terrain, { west, south, east: west + 1, north: south + 1 }, 2.67).land >= 0.5;

mkdirSync(folder, { recursive: true });
writeTable("simulated-stations.csv", "longitude,latitude,height_m,gravity_mgal", [
  ...blocks.flatMap(stationsIn),
  ...roadEndStations(),
]);
writeTable("simulated-basement.csv", "longitude,latitude,basement_depth_km", basementRows());
writeTable(
  "simulated-truth.csv",
  "longitude,latitude,bouguer_mgal",
  blocks.filter(isLand).map((block) => `${centre(block)},${blockMean(truth.bouguer, block).toFixed(2)}`),
);
writeTable(
  "simulated-moho.csv",
  "longitude,latitude,moho_depth_km",
  blocks.map((block) => `${centre(block)},${(blockMean(truth.mohoKm, block) + 0.5 * random.normal()).toFixed(1)}`),
);

// The basin lies over the plains, so that GRADE gives it a line of its own.
const features = [...PROVINCES, { name: "Birch Basin", ring: outlineOfRegion(BIRCH.blocks)[0][0] }].map(
  ({ name, ring }) => ({
    type: "Feature",
    properties: { name },
    geometry: { type: "Polygon", coordinates: [ring] },
  }),
);
writeFileSync(
  join(folder, "simulated-provinces.geojson"),
  `${JSON.stringify({ type: "FeatureCollection", features })}\n`,
);

writeFileSync(join(folder, "simulated-cruise.csv"), `${simulateCruise().join("\n")}\n`);

const note =
  "The relief is real (ETOPO5). The stations, provinces, structures, Moho and basement depths, and true means are " +
  "simulated. The true means are held back as check values, so each decision can be scored. Birch Basin, in the " +
  "north-east, shows GRADE and GAIN. Two things are left to find: one block's survey is tied to a wrong base value, " +
  "and Moho depth explains much of NOGAP's scatter. A simulated cruise waits in Lines, with spikes and a tare on each line.";
const description = {
  region: REGION,
  note,
  structures: STRUCTURES.map(({ structure }) => structure),
  profiles: BIRCH.roads.map((latitude) => ({
    start: [BIRCH.blocks.west + 0.01, latitude],
    end: [BIRCH.blocks.east - 0.01, latitude],
  })),
  pairs: [
    [
      [ROAD_ENDS[0], BIRCH.roads[1]],
      [BIRCH.blocks.west + 1, BIRCH.roads[1]],
    ],
  ],
};
writeFileSync(join(folder, "example.json"), `${JSON.stringify(description)}\n`);
