import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { unwrapAll, unwrapArchive } from "../../src/main/formats/archive/unwrap.ts";
import { InputError } from "../../src/shared/errors.ts";
import { fixtureFile } from "./files.ts";
import { damaged, zipOf } from "./made-up-archives.ts";

const TEXT = "lon,lat,faa\n1,2,3\n4,5,6\n";
const unwrap = (bytes: Uint8Array, name = "a.zip") => unwrapArchive({ name, bytes });

it("gives back whatever was packed, under its own name", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 200 }), (tail) => {
    const bytes = new Uint8Array([0, ...tail]);
    const zip = zipOf({ "README.txt": "", "__MACOSX/d/._é.csv": "", "d/": "", "d/é.csv": bytes });
    for (const file of [unwrap(zip), unwrap(gzipSync(zip)), unwrap(gzipSync(bytes), "é.csv.GZ")]) {
      expect([file.name, [...file.bytes]]).toEqual(["é.csv", [...bytes]]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it.each(["gnu", "pax"])("reads a gzipped tar archive in GNU tar's format %s, with a long name", (format) => {
  const archive = fixtureFile(`tables/${format}.tar.gz`);
  const files = unwrapAll(archive).map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]);
  expect(files).toEqual([`${"a".repeat(110)}.csv`, "b.csv"].map((name) => [name, TEXT]));
  expect(() => unwrapArchive(archive)).toThrow(/several files/);
});

it.each(["a.shp", "xl/workbook.xml"])("leaves an archive with %s to its reader", (path) => {
  const zip = zipOf({ [path]: "", "a.dbf": "" });
  expect(unwrap(zip).bytes).toBe(zip);
});

it.each([
  [zipOf({ "a.csv": TEXT, "b.csv": TEXT }), /several files: "a.csv", "b.csv"/],
  [Buffer.from("BZh91AY&SY"), /packed with bzip2/],
  [gunzipSync(fixtureFile("tables/gnu.tar.gz").bytes).subarray(0, 2000), /tar archive is cut short/],
  [zipOf({}), /no file of data/],
  [zipOf({ "a.csv": TEXT }, 3e9), /limit of 2 GB/],
  [zipOf({ "a.csv": TEXT }, 5), /damaged/],
  [zipOf({ "a.shp": TEXT }, 5), /damaged/],
  [gzipSync(gzipSync(gzipSync(gzipSync(TEXT)))), /archives within archives/],
])("refuses case %#", (bytes, message) => {
  expect(() => unwrap(bytes)).toThrow(message);
});

it.each([
  ["zip", zipOf({ "a.csv": TEXT })],
  ["gzip", gzipSync(TEXT)],
])("never unpacks a damaged %s archive to other contents", (_, archive) => {
  const property = fc.property(damaged(archive), (bytes) => {
    let unpacked: Uint8Array;
    try {
      unpacked = unwrap(bytes).bytes;
    } catch (error) {
      return error instanceof InputError;
    }
    return unpacked === bytes || Buffer.from(unpacked).toString() === TEXT;
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
