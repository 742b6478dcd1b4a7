// Writes resources/example: real relief of the western United States, and everything else simulated.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cross, range } from "d3-array";
import { loadWorld } from "../src/main/operations/tasks/context.ts";
import { normalGravity } from "../src/main/science/reduction/normal-gravity.ts";
import { heightAt, isSea, meanRelief } from "../src/main/science/relief/terrain.ts";
import { blockAt, idOfBlock } from "../src/shared/domain/blocks.ts";
import { FREE_AIR_GRADIENT, plateGradient } from "../src/shared/domain/conventions.ts";
import { meanOf } from "../src/shared/statistics.ts";
import { BASINS, BLUNDER, PROVINCES, REGION } from "./example/geology.ts";
import { createRandom, type Field, randomField } from "./example/random.ts";
import { basinEffect, simulateTruth } from "./example/truth.ts";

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

/** Surveys come in patches: well covered, then a thin fringe, then nothing. */
function stationsIn({ west, south }: Corner): string[] {
  const isBlunder = west === BLUNDER.west && south === BLUNDER.south;
  const effort = isBlunder ? 1 : surveyEffort(west + 0.5, south + 0.5);
  const count = effort > -0.1 ? 40 + 25 * random.uniform() : effort > -0.35 ? 1 + 6 * random.uniform() : 0;
  return range(Math.floor(count)).flatMap(() => {
    const [longitude, latitude] = [west, south].map((edge) => edge + Math.floor(1e4 * random.uniform()) / 1e4);
    const gridHeight = heightAt(terrain, longitude, latitude);
    if (isSea(terrain, gridHeight, longitude, latitude)) return [];
    const height = Math.max(gridHeight * (1 + 0.06 * random.normal()), 1);
    const bouguer = truth.bouguer(longitude, latitude) + 0.5 * random.normal() + (isBlunder ? BLUNDER.milligals : 0);
    const gravity = normalGravity(latitude, "grs80") + bouguer - (FREE_AIR_GRADIENT - plateGradient(2.67)) * height;
    return [`${longitude.toFixed(4)},${latitude.toFixed(4)},${height.toFixed(1)},${gravity.toFixed(2)}`];
  });
}

/** What an analyst would type from a geological map: right to about a fifth. */
function typedCorrections() {
  return BASINS.flatMap((basin) => {
    const misjudgement = 1 + 0.2 * random.normal();
    return blocks.flatMap((block) => {
      const value = Math.round(misjudgement * blockMean(basinEffect(basin), block));
      const id = idOfBlock(blockAt("1d", block.west, block.south));
      return value > -3 ? [] : [{ id, value, error: Math.ceil(-value / 5), note: `${basin.name} (simulated)` }];
    });
  });
}

function writeTable(name: string, header: string, rows: string[]): void {
  writeFileSync(join(folder, name), ["# Simulated data. Not measurements.", header, ...rows, ""].join("\n"));
}

const centre = ({ west, south }: Corner) => `${west + 0.5},${south + 0.5}`;
const isLand = ({ west, south }: Corner) =>
  meanRelief(terrain, { west, south, east: west + 1, north: south + 1 }, 2.67).land >= 0.5;

mkdirSync(folder, { recursive: true });
writeTable("simulated-stations.csv", "longitude,latitude,height_m,gravity_mgal", blocks.flatMap(stationsIn));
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

const features = PROVINCES.map(({ name, ring }) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates: [ring] },
}));
writeFileSync(
  join(folder, "simulated-provinces.geojson"),
  `${JSON.stringify({ type: "FeatureCollection", features })}\n`,
);

const note =
  "The relief is real (ETOPO5). The stations, provinces, basins, Moho depths and true means are simulated. " +
  "The true means are held back as check values, so each decision can be scored. Two things are left to find: " +
  "one block's survey is tied to a wrong base value, and Moho depth explains much of the scatter.";
const description = { region: REGION, note, corrections: typedCorrections() };
writeFileSync(join(folder, "example.json"), `${JSON.stringify(description, null, 2)}\n`);
