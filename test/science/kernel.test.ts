import fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { compileKernel } from "../../scripts/make-kernel.ts";
import { createTabulator } from "../../src/main/science/kriging/covariance-table.ts";
import compiled from "../../src/main/science/kriging/kernel.json" with { type: "json" };
import { solveLocally } from "../../src/main/science/kriging/local-system.ts";
import { chord } from "../../src/main/science/kriging/points.ts";
import { dot } from "../../src/shared/numbers.ts";
import { createRandom, times } from "./made-up.ts";

test("the committed kernel is what its source compiles to", async () => {
  expect(await compileKernel()).toBe(compiled.base64);
});

test("any number of data and of targets give what an inverted matrix does", () => {
  const table = createTabulator(null)({
    components: [{ kind: "markov-1", variance: 100, range: 50 }],
    polynomial: null,
  });
  const covariance = (one, other) => 100 * Math.exp(-chord(one, other) / 50);
  const agrees = fc.property(fc.integer({ min: 1, max: 23 }), fc.integer({ min: 1, max: 6 }), (count, targetCount) => {
    const { normal } = createRandom(count);
    const pointAtRandom = () => times(3, () => 40 * normal());
    const data = times(count, () => ({ point: pointAtRandom(), value: 10 * normal(), noise: 3 }));
    const targets = times(targetCount, pointAtRandom);
    const matrix = new Matrix(data.map((one) => data.map((other) => covariance(one.point, other.point))));
    const weights = inverse(matrix.add(Matrix.eye(count, count, 3)));
    const { residuals, covariances } = solveLocally(
      { data, table },
      targets.map((target) => [target]),
    );
    for (const [index, target] of targets.entries()) {
      const toTarget = Matrix.rowVector(data.map(({ point }) => covariance(point, target)));
      const values = Matrix.columnVector(data.map(({ value }) => value));
      expect(dot(covariances[index], residuals)).toBeCloseTo(toTarget.mmul(weights).mmul(values).get(0, 0), 3);
    }
  });
  fc.assert(agrees, { seed: 1962 });
});
