import { describe, expect, test } from "vitest";
import { computeBudget } from "../../src/main/science/altitude/budget.ts";
import * as closed from "../../src/main/science/altitude/closed-forms.ts";
import { createCovariance } from "../../src/main/science/altitude/covariance.ts";
import * as integrals from "../../src/main/science/altitude/integrals.ts";
import { integrationError } from "../../src/main/science/altitude/integration-error.ts";
import { planSurvey } from "../../src/main/science/altitude/planning.ts";
import { DEFAULT_ALTITUDE } from "../../src/shared/domain/altitude.ts";
import { continuationOf, gridOf } from "./altitude-fields.ts";
import { sum } from "./made-up.ts";

const OHIO = { variance: 337, range: 40 };
const SIDES = [7, 9];
const covarianceOf = (kind, variance, range) => createCovariance([{ kind, variance, range }]);
const ohio = covarianceOf("hirvonen", 337, 40);

describe("Moritz's values for Ohio", () => {
  test("representation (43, 49), empty blocks (54) and integration (65)", () => {
    const representation = closed.representation(OHIO, SIDES);
    expect(representation).toBeCloseTo(2.14, 2);
    expect(5 * closed.independentAtHeight(representation, SIDES, 5)).toBeCloseTo(3.38, 2);
    expect(closed.emptyBlock(OHIO, SIDES)).toBeCloseTo(1.07, 2);
    expect(25 * closed.integration(OHIO, SIDES, 5)).toBeCloseTo(6.61, 2);
  });

  test("interpolation (73, 74, 80, 81)", () => {
    const { variance, covariance } = closed.triangleErrors(ohio.at, 11);
    expect(variance).toBeCloseTo(0.777, 3);
    expect(covariance).toBeCloseTo(0.621, 3);
    const errorFunction = closed.interpolationFunction(ohio.at, 11);
    expect(errorFunction.decay).toBeCloseTo(0.00556, 5);
    expect(5 * closed.atHeight(errorFunction, 5)).toBeCloseTo(3.62, 2);
  });

  test("the printed 3.2 / H comes from rounding to 0.8 and 0.6", () => {
    const decay = (3 / 11 ** 2) * Math.log(0.8 / 0.6);
    expect(decay).toBeCloseTo(0.0071, 4);
    expect(closed.atHeight({ variance: 0.6, decay }, 1)).toBeCloseTo(3.2, 1);
  });

  test("table I follows from (71), and (90) from it", () => {
    const printed = [0.07152, 0.02767, 0.01846, 0.01412, 0.00621, 0.00433, 0.00301, 0.00206, 0.00132, 0.00089];
    for (const [ring, { coefficient }] of closed.RINGS.entries()) expect(coefficient).toBeCloseTo(printed[ring], 5);
    expect(sum(closed.RINGS.map(({ coefficient, compartments }) => coefficient * compartments))).toBeCloseTo(0.9688, 4);
    expect(closed.compartmentIntegration(OHIO, 1)).toBeCloseTo(0.0016, 4);
  });
});

describe("the numerical integrals", () => {
  test("reach the closed forms where the covariance is a parabola", () => {
    const wide = { variance: 337, range: 4000 };
    const covariance = covarianceOf("hirvonen", wide.variance, wide.range);
    const { a, b, c, d } = integrals.representationCases(covariance, SIDES);
    for (const error of [a, c]) expect(error / closed.representationAt(wide, 3.5, 4.5)).toBeCloseTo(1, 3);
    for (const error of [b, d]) expect(error / closed.representation(wide, SIDES)).toBeCloseTo(1, 3);
    expect(integrals.emptyBlockError(covariance, SIDES) / closed.emptyBlock(wide, SIDES)).toBeCloseTo(1, 3);
  });

  test("reach (48) and (18) far above the blocks, and the error on the ground close to it", () => {
    expect(integrals.independentFactor(SIDES, 150) / closed.independentAtHeight(1, SIDES, 150)).toBeCloseTo(1, 2);
    expect(integrals.independentFactor(SIDES, 0.001)).toBeCloseTo(1, 3);
    const errorFunction = { variance: 4, decay: 0.01 };
    expect(integrals.correlatedAtHeight(errorFunction, 300) / closed.atHeight(errorFunction, 300)).toBeCloseTo(1, 2);
    expect(integrals.correlatedAtHeight(errorFunction, 0.001)).toBeCloseTo(2, 2);
  });

  test("close to the ground, integrating block means is representing a point by its block", () => {
    const sampling = { method: "blocks", sides: [60, 80], areMeans: true, isAtNode: false };
    const { d } = integrals.representationCases(ohio, sampling.sides);
    expect(integrationError(ohio, sampling, 0.001) / d).toBeCloseTo(1, 1);
  });

  test("the outer zones of a constant field err by their weight, and of a rough one as independent patches", () => {
    // On the sphere, (93) gives everything beyond ψ the weight (ρ² − a²) a / 2ρ² × (1 / D − 1 / (ρ + a)).
    const [radius, outer] = [6371, 6381];
    const distance = Math.sqrt(radius ** 2 + outer ** 2 - 2 * radius * outer * Math.cos(300 / radius));
    const weight = (((outer ** 2 - radius ** 2) * radius) / (2 * outer ** 2)) * (1 / distance - 1 / (outer + radius));
    expect(integrals.outerZoneError(covarianceOf("gaussian", 100, 1e7), 300, 10) / (10 * weight)).toBeCloseTo(1, 3);
    const patches = Math.sqrt((100 * Math.PI * 5 ** 2 * 10 ** 2) / (8 * Math.PI * 300 ** 4));
    expect(integrals.outerZoneError(covarianceOf("gaussian", 100, 5), 300, 10) / patches).toBeCloseTo(1, 1);
  });
});

describe("for 5′ blocks in Ohio", () => {
  const geometry = { west: -85, south: 38, longitudeStep: 1 / 12, latitudeStep: 1 / 12, columns: 48, rows: 48 };
  const options = { ...DEFAULT_ALTITUDE, height: 8000, covariance: OHIO, stationSpacing: 11 };
  const continuation = continuationOf(
    gridOf(geometry, (longitude) => longitude + 83),
    { ...options, level: 0 },
  );

  test("the budget has Moritz's figures, and warns below the block size", () => {
    const { rows, warnings } = computeBudget(continuation, options);
    const { terms } = rows.find(({ height }) => height === 8000);
    expect(8 * terms.representation.closed).toBeCloseTo(3.5, 1);
    expect(8 * terms.interpolation.closed).toBeCloseTo(3.62, 2);
    expect(terms.representation.numerical / terms.representation.closed).toBeCloseTo(0.95, 1);
    expect(rows[0].terms.representation.closed).toBeGreaterThan(2 * rows[0].terms.representation.numerical);
    expect(warnings).toEqual([expect.stringMatching(/fail below the block size.*chosen height is that low/)]);
  });

  test("the plan's radius and blocks give the wanted error, and a stricter wish asks for more", () => {
    const [loose, strict] = [1, 0.3].map((wanted) => planSurvey(continuation, wanted));
    expect(integrals.outerZoneError(ohio, loose.radius.numerical, 8)).toBeCloseTo(Math.SQRT1_2, 2);
    // From (42) and (48), for squares and without the small error of integration.
    expect(loose.side.numerical / ((12 * Math.PI * 8 ** 2) / (337 / 1600)) ** 0.25).toBeCloseTo(1, 1);
    expect(strict.side.numerical).toBeLessThan(loose.side.numerical);
    expect(strict.radius.numerical).toBeGreaterThan(loose.radius.numerical);
  });
});
