import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MAX_TABLE_BYTES } from "../../src/main/formats/table/decode.ts";
import { previewTable } from "../../src/main/formats/table/preview.ts";
import { tableKindSchema, tableOptionsSchema } from "../../src/shared/domain/tables.ts";

const fileOf = (text: string) => ({ name: "t.csv", bytes: Buffer.from(text) });

describe("previewTable", () => {
  it("shows the first rows and the guesses, and counts all rows", () => {
    const preview = previewTable(fileOf(`Survey\nLon;Lat;FAA\n${"18,5;-34,5;7\n".repeat(400)}`), "stations", {});
    expect(preview).toMatchObject({ columnNames: ["Lon", "Lat", "FAA"], rowCount: 400, problem: null });
    expect(preview.rows).toHaveLength(50);
    expect(preview.rows[0]).toEqual({ line: 3, cells: ["18,5", "-34,5", "7"] });
    expect(preview.options).toMatchObject({ decimalMark: "comma", columns: { "free-air": "FAA", height: null } });
  });

  it("keeps columns and rows when the import would fail, and leaves the doubt open", () => {
    const file = fileOf("lon,lat,elev,alt,faa\n1,2,3,4,5");
    const preview = previewTable(file, "stations", {});
    expect(preview.problem).toMatch(/More than one column could be the height/);
    expect(preview.rows).toHaveLength(1);
    expect(previewTable(file, "stations", preview.options).problem).toBe(preview.problem);
    expect(previewTable(file, "stations", { columns: { height: "alt" } })).toMatchObject({
      rowCount: 1,
      problem: null,
    });
  });

  it("reports an unknown encoding and an oversized file", () => {
    expect(previewTable(fileOf("1,2,3"), "field", { encoding: "morse" }).problem).toMatch(/"morse" is unknown/);
    const huge = { name: "t.csv", bytes: new Uint8Array(MAX_TABLE_BYTES + 1) };
    expect(previewTable(huge, "field", {}).problem).toMatch(/may have 2000 MB/);
  });

  it("never throws on truncated or corrupted files", () => {
    const text = 'lon,lat,h,faa,note\n0.5,0.5,10,1,"a, b"\n1.5,0.5,20,2,c\n0.5,1.5,30,3,\n1.5,1.5,40,4,d\n';
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n #-.e9')));
    const damage = fc.array(fc.tuple(fc.nat(text.length - 1), byte), { maxLength: 8 });
    const kinds = fc.constantFrom(...tableKindSchema.options);
    const property = fc.property(
      damage,
      fc.nat(text.length),
      kinds,
      fc.boolean(),
      (changes, cut, kind, skipBadRows) => {
        const bytes = Buffer.from(text);
        for (const [position, value] of changes) bytes[position] = value;
        const preview = previewTable({ name: "t.csv", bytes: bytes.subarray(0, text.length - cut) }, kind, {
          skipBadRows,
        });
        expect(preview.problem === null).toBe(preview.rowCount > 0);
        expect(tableOptionsSchema.safeParse(preview.options).success).toBe(true);
      },
    );
    fc.assert(property, { seed: 1980, numRuns: 600 });
  });
});
