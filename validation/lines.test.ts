import { expect, it } from "vitest";
import { dataFile, isogal, parseTable } from "./isogal.ts";

async function summaryOf(name, ...options) {
  return JSON.parse(await isogal("crossovers", dataFile(name), ...options, "--json"));
}

// The figures are those of GMT 6.4's x2sys_cross, and of one least-squares shift a track.
it.each([
  ["clean", 0.11, 0.11],
  ["biased", 10.58, 1.99],
])("finds GMT's crossings between the %s x2sys tracks", async (kind, before, after) => {
  const { crossings, rms, rmsAfter } = await summaryOf(`lines/x2sys/${kind}`, "--max-gap-km", "10", "--level", "shift");
  console.log(`x2sys, ${kind}: ${crossings} crossings, rms ${rms.toFixed(3)}, levelled ${rmsAfter.toFixed(3)}`);
  expect(Math.abs(crossings / 1264 - 1)).toBeLessThan(0.01);
  expect(Math.abs(rms - before)).toBeLessThan(0.05);
  expect(Math.abs(rmsAfter - after)).toBeLessThan(0.05);
});

it("finds the same crossings in a cruise's MGD77 file and in a table of it", async () => {
  const crossingsOf = async (name) =>
    parseTable(await isogal("crossovers", dataFile(name))).rows.map(({ longitude, latitude, difference }) => [
      longitude,
      latitude,
      difference,
    ]);
  const cruise = await crossingsOf("lines/01010221.mgd77");
  expect(cruise.length).toBeGreaterThan(10);
  expect(await crossingsOf("lines/c2308.txt")).toEqual(cruise);
});

it.each([
  ["lines/78123006.m77t", "drift", true],
  ["lines/rio-magnetic.csv", "shift", true],
  ["lines/dummy.mgd77", "none", false],
])("processes %s", async (name, level, doCross) => {
  const { crossings, precision } = await summaryOf(name, "--level", level, "--despike");
  expect(crossings > 0).toBe(doCross);
  expect(precision).toBeGreaterThan(0);
});

it("follows an airborne survey's own Eötvös correction, of some 600 mGal", async () => {
  const { eotvosMisfit } = await summaryOf("formats/geosoft-airborne.xyz");
  console.log(`Eötvös correction less EOTCOR: ${eotvosMisfit.toFixed(3)} mGal rms`);
  expect(eotvosMisfit).toBeLessThan(0.2);
});
