import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readGravityModel } from "../../src/main/formats/gfc.ts";
import { InputError } from "../../src/shared/errors.ts";

const HEADER = `radius and mass are those of a made-up Earth, by Müller
begin_of_head =====
product_type gravity_field
modelname SMALL
earth_gravity_constant 3.986004415e+14
radius 6378136.3
max_degree 3
norm fully_normalized
key L M C S
end_of_head =====
`;
const ROWS = [
  "gfc 0 0 1.0 0.0",
  "gfc 2 0 -4.8417e-04 0.0",
  "gfc 2 1 -2.0e-10 1.5e-09",
  "gfc 2 2 2.4e-06 -1.4e-06",
  "gfc 3 0 9.6e-07 0.0",
  "gfc 3 1 2.0e-06 2.5e-07",
  "gfc 3 2 9.0e-07 -6.2e-07",
  "gfc 3 3 7.2e-07 1.4e-06",
];
const BY_ORDER = ROWS.toSorted((one, other) => one[6].localeCompare(other[6]));
const withRows = (rows, header = HEADER) => `${header}${rows.join("\n")}\n`;
const TEXT = withRows(ROWS);
const MODEL = {
  name: "SMALL",
  gm: 3.986004415e14,
  radius: 6378136.3,
  degree: 3,
  cosine: Float64Array.of(1, 0, 0, -4.8417e-4, -2e-10, 2.4e-6, 9.6e-7, 2e-6, 9e-7, 7.2e-7),
  sine: Float64Array.of(0, 0, 0, 0, 1.5e-9, -1.4e-6, 0, 2.5e-7, -6.2e-7, 1.4e-6),
};

const read = (content) => readGravityModel({ name: "model.gfc", bytes: Buffer.from(content) });

describe("reading", () => {
  it.each([
    ["plain text", TEXT],
    ["D exponents", TEXT.replace(/e(?=[+-]\d)/g, "D")],
    ["error columns", withRows(ROWS.map((row) => `${row} 1.0e-12 2.0e-12`))],
    ["rows by order", withRows(BY_ORDER)],
    ["no central term", withRows(ROWS.slice(1))],
    ["no begin_of_head and no norm", TEXT.replace(/^(begin_of_head|norm).*\n/gm, "")],
    ["a byte-order mark, tabs and CRLF", `\ufeff${TEXT.replaceAll("\n", "\r\n").replaceAll(" ", "\t")}`],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["Latin-1", Buffer.from(TEXT, "latin1")],
    ["gzip", gzipSync(TEXT)],
  ])("takes %s", (_, content) => {
    expect(read(content)).toEqual({ model: MODEL, warnings: [] });
  });

  it("keeps the static part of a varying model's last period", () => {
    const varying = [
      "gfct 3 0 1.0e-07 0.0 0 0 19500101.0000 20040101.0000",
      "gfct 3 0 9.6e-07 0.0 0 0 20040101.0000 20500101.0000",
      ...["trnd", "dot", "acos", "asin"].map((key) => `${key} 3 0 1.0e-11 0.0 0 0 1.0`),
    ];
    const { model, warnings } = read(withRows(ROWS.toSpliced(4, 1, ...varying)));
    expect(model).toEqual(MODEL);
    expect(warnings).toEqual([expect.stringContaining("static part")]);
  });

  it("normalises an unnormalised model", () => {
    const header = HEADER.replace("fully_normalized", "unnormalized");
    const { model } = read(withRows(ROWS.with(1, "gfc 2 0 -1.08263e-3 0"), header));
    expect(model.cosine[3]).toBeCloseTo(-1.08263e-3 / Math.sqrt(5), 15);
    expect(model.sine[5]).toBeCloseTo(-1.4e-6 * Math.sqrt(12 / 5), 15);
    expect(model.cosine[9]).toBeCloseTo(7.2e-7 * Math.sqrt(360 / 7), 15);
  });

  it.each([
    ["a gap", ROWS.toSpliced(5, 1), "lacks 1 coefficient,"],
    ["a model that stops at order 1", BY_ORDER.slice(0, -3), "lacks 3 coefficients"],
  ])("warns of %s", (_, rows, warning) => {
    expect(read(withRows(rows)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it("drops the degrees above 1080", () => {
    const rows = [...ROWS, "gfc 1080 1080 1e-12 0", "gfc 1081 0 2e-12 0"];
    const { model, warnings } = read(withRows(rows, HEADER.replace("max_degree 3", "max_degree 1081")));
    expect([model.degree, model.cosine.at(-1)]).toEqual([1080, 1e-12]);
    expect(warnings[0]).toContain("degree 1081, and was cut at 1080");
  });
});

it.each([
  ["an empty file", "", /^model.gfc: The file is empty/],
  ["a table", "longitude,latitude\n1,2\n", /^model.gfc: No line says "end_of_head"/],
  ["a zip archive", "PK\x03\x04", /Unpack a zip/],
  ["half a gzip archive", gzipSync(TEXT).subarray(0, 100), /gzip archive is damaged/],
  ["a header alone", HEADER, /no coefficients/],
  ["a cut between degrees", withRows(ROWS.slice(0, 4)), /line 14: .*ends at degree 2, order 2.*cut short/],
  ["a cut in the last degree", withRows(ROWS.slice(0, -2)), /line 16: .*cut short/],
  ["a cut in rows by order", withRows(BY_ORDER.slice(0, -2)), /line 16: .*cut short/],
  ["a cut in a line", TEXT.slice(0, -9), /line 18: .*cut short/],
  ["a cut in a number", TEXT.slice(0, -5), /line 18: The coefficient 1.4 is impossible/],
  ["topography", TEXT.replace("gravity_field", "topography"), /line 3: The product is "topography"/],
  ["the Moon", TEXT.replace("earth_gravity_constant 3.986004415e+14", "gravity_constant 4.9e12"), /line 5: .*Earth's/],
  ["a radius in km", TEXT.replace("6378136.3", "6378.1363"), /line 6: The radius 6378.1363/],
  ["no radius", TEXT.replace("radius 6378136.3", ""), /line 10: .*"radius"/],
  ["an unknown norm", TEXT.replace("fully_normalized", "schmidt"), /line 8: .*"schmidt"/],
  ["a field without the flattening", TEXT.replace("-4.8417e-04", "1e-6"), /line 12: .*whole field/],
  ["a decimal comma", TEXT.replace("2.4e-06", "2,4e-06"), /line 14: .*"2,4e-06".*decimal point/],
  ["NaN", TEXT.replace("2.4e-06", "NaN"), /line 14: .*"NaN" is not a number/],
  ["an order above its degree", TEXT.replace("gfc 2 2", "gfc 2 3"), /line 14: The order .* 0 to 2/],
  ["a degree above the header's", `${TEXT}gfc 4 0 1e-7 0`, /line 19: The degree .* 0 to 3/],
  ["a repeated coefficient", TEXT + ROWS[3], /line 19: .*already given on line 14/],
  ["an unknown key", `${TEXT}xyz 3 0 0 0`, /line 19: .*"xyz"/],
])("refuses %s", (_, content, message) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(message);
});
