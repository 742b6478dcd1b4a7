import { expect, test } from "vitest";
import { normalGravity } from "../../src/main/science/reduction/normal-gravity.ts";
import { readingErrors, shipEotvos } from "../../src/shared/domain/eotvos.ts";
import { createRandom, rms, times } from "./made-up.ts";
import { processLines } from "./simulated-survey.ts";

const MOTION = { latitude: 43 + 38 / 60, speed: 10, heading: 94 };
const RADIANS = Math.PI / 180;

/** A fix a minute. At 43°38′ on GRS80, a degree is 80,695 m east and 111,105 m north. */
function steam({ latitude, speed, heading }, count = 41, jitter = () => 0) {
  return times(count, (step) => {
    const metres = ((step - (count - 1) / 2) * speed * 1852) / 60 + jitter();
    const [east, north] = [Math.sin(heading * RADIANS) * metres, Math.cos(heading * RADIANS) * metres];
    return { longitude: -60 + east / 80_695, latitude: latitude + north / 111_105, time: 60 * step, value: 0 };
  });
}

test("10 knots at 94° off Nova Scotia give 54.59 mGal, by the formula and from the fixes", () => {
  expect(shipEotvos(MOTION)).toBeCloseTo(54.59, 2);
  const { speed, heading, eotvos } = processLines([steam(MOTION)]).processed.motions;
  expect([speed[20], heading[20], eotvos[20]]).toEqual([10, 94, 54.59].map((value) => expect.closeTo(value, 2)));
});

test("1° of heading costs 0.066 mGal, half a knot 2.75, and 100 m of latitude 0.081", () => {
  const errors = readingErrors(MOTION, 3, { heading: 1, speed: 0.5, position: 100, instrument: 0.05 });
  expect(errors).toMatchObject({
    heading: expect.closeTo(0.066, 3),
    speed: expect.closeTo(2.75, 2),
    latitude: expect.closeTo(0.081, 3),
    gradient: expect.closeTo(0.3, 9),
    bound: expect.closeTo(0.066 + 2.75 + 0.081 + 0.3 + 0.05, 2),
    rss: expect.closeTo(Math.hypot(0.066, 2.75, 0.081, 0.3, 0.05), 2),
  });
});

test("an aircraft flying west along the equator as fast as the Earth turns loses the whole centrifugal force", () => {
  const degreesASecond = 7.292115e-5 / RADIANS;
  const rows = times(5, (time) => ({ longitude: -degreesASecond * time, latitude: 0, time, height: 10_000, value: 0 }));
  expect(processLines([rows]).processed.motions.eotvos[2]).toBeCloseTo(-1e5 * 7.292115e-5 ** 2 * 6_388_137, 2);
});

test("observed gravity becomes the anomaly, and smoothing takes out most of the fixes' scatter", () => {
  const { normal } = createRandom(2);
  const rows = steam(MOTION, 201, () => 5 * normal()).map((row) => {
    return {
      ...row,
      gravity: normalGravity(row.latitude, "grs80") + 12 - shipEotvos({ ...MOTION, latitude: row.latitude }),
    };
  });
  const { readings } = processLines([rows], { reading: "gravity", eotvos: "add", smoothingSeconds: 900 }).processed;
  const [before, after] = [readings.unrefined, readings.corrected].map((values) =>
    rms(Array.from(values, (value) => value - 12)),
  );
  expect(before).toBeGreaterThan(0.5);
  expect(after).toBeLessThan(before / 4);
});

test("the file's own correction can be replaced by the computed one", () => {
  const rows = steam(MOTION).map((row) => ({ ...row, value: 7 + (50 - 54.59), eotvos: 50 }));
  const { processed, eotvosCheck } = processLines([rows], { eotvos: "replace" });
  expect(processed.readings.corrected[20]).toBeCloseTo(7, 1);
  expect(eotvosCheck.mean).toBeCloseTo(4.59, 1);
});
