import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readTalwani, writeTalwani } from "../../src/main/formats/talwani.ts";
import { InputError } from "../../src/shared/errors.ts";

const CORNERS = "-30000 0\n30000 0\n15000 3000\n-15000 3000\n";
const MODEL = `> -170 -L"Río basin"\n${CORNERS}`;
const BASIN = {
  vertices: [
    [-30, 0],
    [30, 0],
    [15, 3],
    [-15, 3],
  ],
  bodies: [{ name: "Río basin", corners: [0, 1, 2, 3], contrast: { kind: "constant", value: -0.17 } }],
};

const read = (content, options = {}) => readTalwani({ name: "model.txt", bytes: Buffer.from(content) }, options);
const basinWith = (changes) => ({ ...BASIN, bodies: [{ ...BASIN.bodies[0], ...changes }] });

describe("readTalwani", () => {
  it.each([
    ["an open polygon", MODEL],
    ["a closed polygon", `${MODEL}-30000 0\n`],
    ["a repeated corner", MODEL.replace("\n30000 0\n", "\n30000 0\n3e4 -0\n")],
    ["comments and blank lines", `# model\n\n${MODEL.replace("3000\n", "3000 # floor\n  # note\n")}>\n`],
    ["commas", MODEL.replace(/0 (?=\d)/g, "0,")],
    ["tabs", MODEL.replace(/0 /g, "0\t")],
    ["CRLF and a byte-order mark", `\ufeff${MODEL.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${MODEL}`, "utf16le")],
    ["a true minus sign", MODEL.replace(/-(?=\d)/g, "−")],
    ["a name in plain words", `>-170 Río basin -Gred\n${CORNERS}`],
    ["a label among other options", `> -170 -L"Río basin" -T"a note"\n${CORNERS}`],
    ["a unit after the contrast", `> -0.17 g/cm³ Río basin\n${CORNERS}`],
  ])("reads %s", (_, content) => {
    expect(read(content)).toEqual(BASIN);
  });

  it("shares the vertices that neighbours have in common, and numbers unnamed bodies", () => {
    const { vertices, bodies } = read(`${MODEL}> 300\n15000 3000\n0 8000\n-15000.0 3000\n`);
    expect(vertices).toHaveLength(5);
    expect(bodies[1]).toEqual({ name: "Body 2", corners: [2, 4, 3], contrast: { kind: "constant", value: 0.3 } });
  });

  it.each([
    ["-0.17", "g/cm3", -0.17],
    ["4", "kg/m3", 0.004],
    ["0", undefined, 0],
  ])("takes the contrast %s in %s", (text, densityUnit, value) => {
    expect(read(`> ${text}\n${CORNERS}`, { densityUnit }).bodies[0].contrast.value).toBe(value);
  });

  it.each([
    ["an empty file", "# nothing\n", /^model.txt: The file holds no bodies/],
    ["corners without a header", CORNERS, /line 1: A body must start with its density contrast/],
    ["a header without a contrast", `>\n${CORNERS}`, /line 1: A density contrast/],
    ["a contrast with a comma", `> -1,700\n${CORNERS}`, /line 1: A density contrast.*"-1,700"/],
    ["g/cm³", `#\n> -0.17\n${CORNERS}`, /^model.txt, line 2: .*-0.17 is probably in g\/cm³.*--density-unit/],
    ["an impossible contrast", `> 3600\n${CORNERS}`, /line 1: .*beyond ±3500 kg\/m³/],
    ["a word", `${MODEL}12 deep\n`, /line 6: A corner is two numbers.*"12 deep"/],
    ["a decimal comma", `${MODEL}-20000,5 100\n`, /line 6: A corner is two numbers/],
    ["a depth out of range", `${MODEL}0 7e6\n`, /line 6: .*out of range/],
    ["two corners", "> 100\n0 0\n5 5\n0 0\n", /line 1: .*three or more corners/],
    ["a line", "> 100\n0 0\n5 5\n9 9\n", /line 1: .*has no area/],
    [
      "a bow tie",
      `${MODEL}> 100 Knot\n0 0\n1000 400\n1000 0\n0 400\n`,
      /line 6: The body "Knot" crosses itself near distance 500 m, depth 200 m/,
    ],
  ])("refuses %s", (_, content, message) => {
    expect(() => read(content)).toThrow(InputError);
    expect(() => read(content)).toThrow(message);
  });

  it("refuses kg/m³ that were declared to be g/cm³", () => {
    expect(() => read(MODEL, { densityUnit: "g/cm3" })).toThrow(/line 1: .*beyond ±3.5 g\/cm³/);
  });
});

describe("writeTalwani", () => {
  it("writes metres and kg/m³", () => {
    expect(writeTalwani(BASIN)).toContain('\n> -170 -L"Río basin"\n-30000\t0\n30000\t0\n15000\t3000\n');
  });

  it("writes a contrast under 10 kg/m³ in g/cm³, which is how GMT reads such a number", () => {
    expect(writeTalwani(basinWith({ contrast: { kind: "constant", value: 0.008 } }))).toContain("> 0.008 g/cm3");
  });

  it("keeps a corner off (0, 0), after which GMT would drop the rest, and reads it back in place", () => {
    const section = { ...BASIN, vertices: BASIN.vertices.with(0, [0, 0]) };
    expect(writeTalwani(section)).toContain("\n1e-9\t0\n");
    expect(read(writeTalwani(section))).toEqual(section);
  });

  it("keeps names, contrasts and corners through a round trip", () => {
    const awkward = fc.constantFrom('The "Deep"', 'a" -T"b', "# 2, -Lower", "地堑", "C:\\new\\", "&quot;");
    const names = fc.oneof(awkward, fc.string({ minLength: 1 }));
    const property = fc.property(names, fc.integer({ min: -3500, max: 3500 }), fc.nat(1e7), (name, contrast, shift) => {
      const section = basinWith({ name, contrast: { kind: "constant", value: contrast / 1e3 } });
      section.vertices = BASIN.vertices.map(([distance, depth]) => [(distance * 1e5 + shift) / 1e5, depth]);
      expect(read(writeTalwani(section))).toEqual(section);
    });
    fc.assert(property, { seed: 1974, examples: [["Slight", 4, 0]] });
  });

  it("refuses a contrast that varies", () => {
    const section = basinWith({ contrast: { kind: "exponential", surface: -0.4, decay: 2 } });
    expect(() => writeTalwani(section)).toThrow(/"Río basin" varies with depth/);
  });
});
