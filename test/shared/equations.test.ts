import { expect, test } from "vitest";
import { localElevationCorrection } from "../../src/shared/domain/corrections.ts";
import { EQUATIONS, equationOf, fullSource } from "../../src/shared/present/equations.ts";
import { splitUnit } from "../../src/shared/present/text-table.ts";

test("the local elevation correction is printed only where it is made", () => {
  expect(equationOf("localElevation", false).formula).toContain(
    String(-localElevationCorrection({ odm: 1, me1: 0 }, "me1")),
  );
  const withTerm = Object.keys(EQUATIONS).filter((name) => /g_E\b/.test(equationOf(name, true).formula));
  expect(withTerm.map((name) => equationOf(name, true).formula)).toEqual(["g_E = 0"]);
});

test("only bare equation numbers are given to Wilcox", () => {
  const { basic, scatter, me1, regional, sameLine, meanError } = EQUATIONS;
  expect([basic, scatter, me1, regional, sameLine, meanError].map(fullSource)).toEqual([
    "Wilcox 1974, 4.2-1",
    "Wilcox 1974, D-5",
    "Wilcox 1974, fig. 4-1",
    "after Wilcox 1974, 4.3",
    "Chow 1960",
    "DMAAC 1973",
  ]);
});

test("a column's unit is parted from its name, and other words are not", () => {
  expect(splitUnit("Residual, rms, mGal")).toEqual({ head: "Residual, rms", unit: "mGal" });
  expect(splitUnit("Slope, mGal/m")).toEqual({ head: "Slope", unit: "mGal/m" });
  expect(splitUnit("Error, mean")).toEqual({ head: "Error, mean" });
});
