import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { expect, it } from "vitest";
import { readTracks } from "../src/main/formats/tracks/read-tracks.ts";
import { dataFile } from "./isogal.ts";

const read = (name, options = {}) =>
  readTracks([{ name: basename(name), bytes: readFileSync(dataFile(name)) }], options);

it.each([
  ["lines/01010221.mgd77", "faa", {}],
  ["lines/01010221.mgd77", "mag", { columns: { value: "magnetic" } }],
  ["lines/dummy.mgd77", "faa", {}],
])("reads %s as gmt mgd77list does (%s)", (name, field, options) => {
  const { tracks } = read(name, options);
  const flags = [
    `-Flon,lat,atime,${field}`,
    "--FORMAT_FLOAT_OUT=%.12g",
    "--FORMAT_CLOCK_OUT=hh:mm:ss.xxx",
    "--GMT_HISTORY=false",
  ];
  const listed = execFileSync("gmt", ["mgd77list", basename(name), ...flags], {
    cwd: dirname(dataFile(name)),
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    stdio: "pipe",
  });
  const rows = listed
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  expect(tracks.record).toHaveLength(rows.length);
  for (const [row, [longitude, latitude, time, value]] of rows.entries()) {
    expect((tracks.longitude[row] + 360) % 360).toBeCloseTo((Number(longitude) + 360) % 360, 8);
    expect(tracks.latitude[row]).toBeCloseTo(Number(latitude), 8);
    expect(tracks.time[row]).toBeCloseTo(Date.parse(`${time}Z`) / 1000, 2);
    expect(tracks.value[row] + 0).toBe(Number(value) + 0);
  }
});

it("finds the same times and anomalies in a cruise's MGD77 file and in GMT's table of it", () => {
  const [cruise, table] = ["lines/01010221.mgd77", "lines/c2308.txt"].map((name) => read(name).tracks);
  expect(cruise.time).toEqual(table.time);
  expect(cruise.value).toEqual(table.value);
});

it.each([
  ["lines/78123006.m77t", "gravity", 1, 44_713],
  ["lines/rio-magnetic.csv", "magnetic", 137, 37_718],
  ["formats/geosoft-airborne.xyz", "gravity", 1, 396],
])("reads every row of %s without options", (name, ...expected) => {
  const { quantity, lines, tracks, warnings } = read(name);
  expect([quantity, lines.length, tracks.record.length]).toEqual(expected);
  expect(warnings.join()).not.toContain("Skipped");
});
