import { range } from "d3-array";
import { normalGravity } from "../../src/main/science/reduction/normal-gravity.ts";
import { KNOT, shipEotvos } from "../../src/shared/domain/eotvos.ts";
import type { Position } from "../../src/shared/domain/geometry.ts";
import { distanceKm, localPlane, RADIANS } from "../../src/shared/domain/sphere.ts";
import { createRandom, type Random, randomField } from "./random.ts";

const START = Date.UTC(2020, 5, 1) / 1000;
const INTERVAL = 120;
const MEAN_KNOTS = 10;

/** Lines and then ties off southern California, each run the other way from the last. */
const LEGS = [
  ...range(8).map((line): Position[] => [
    [-123.95, 31.12 + line / 4],
    [-122.05, 31.12 + line / 4],
  ]),
  ...range(6).map((tie): Position[] => [
    [-123.85 + tie / 3, 32.97],
    [-123.85 + tie / 3, 31.03],
  ]),
].map((ends, line) => (line % 2 ? ends.toReversed() : ends));

/** The true place and motion every two minutes, as the speed swells and slackens. */
function steam([from, to]: Position[], random: Random) {
  const plane = localPlane(from);
  const [east, north] = plane.offsetOf(...to);
  const [length, phase] = [distanceKm(from, to), 7 * random.uniform()];
  const placeAt = (km: number) => plane.positionOf((east * km) / length, (north * km) / length);
  const fixes = [];
  for (let km = 0; km < length; ) {
    const speed: number = MEAN_KNOTS + 0.8 * Math.sin(phase + fixes.length / 25);
    const [position, ahead] = [placeAt(km), placeAt(km + 0.1)];
    const heading = Math.atan2(...localPlane(position).offsetOf(...ahead)) / RADIANS;
    fixes.push({ position, motion: { latitude: position[1], speed, heading } });
    km += (speed * KNOT * INTERVAL) / 1000;
  }
  return fixes;
}

/** The lines of a simulated cruise's table: a meter with noise, spikes and a tare on each line, and fixes good to 20 m. */
export function simulateCruise(): string[] {
  const random = createRandom(19730001);
  const [broad, narrow] = [randomField(random, 60, 32), randomField(random, 14, 32)];
  let time = START;
  const rows = LEGS.flatMap((ends, line) => {
    const tare = 3 * random.normal();
    time += 2 * 3600;
    return steam(ends, random).map(({ position, motion }) => {
      time += INTERVAL;
      const anomaly = -15 + 10 * broad(...position) + 6 * narrow(...position);
      const spike = random.uniform() < 0.003 ? 20 + 10 * random.normal() : 0;
      const gravity =
        normalGravity(position[1], "grs80") + anomaly - shipEotvos(motion) + tare + 0.6 * random.normal() + spike;
      const fix = localPlane(position).positionOf(0.02 * random.normal(), 0.02 * random.normal());
      const stamp = new Date(1000 * time).toISOString().replace(".000", "");
      return [
        line < 8 ? `L${line + 1}` : `T${line - 7}`,
        stamp,
        ...fix.map((degrees) => degrees.toFixed(5)),
        gravity.toFixed(2),
      ].join();
    });
  });
  return ["# Simulated data. Not measurements.", "line,time,longitude,latitude,gravity_mgal", ...rows];
}
