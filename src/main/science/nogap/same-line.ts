import fDistribution from "@stdlib/stats-base-dists-f-cdf";
import type { ControlPoint, LineFit, SameLineTest } from "../../../shared/domain/nogap.ts";
import type { ElevationForm } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { canFitLine, fitLine } from "../regression/line.ts";
import { type ControlBlock, regionalAnomaly } from "./control.ts";
import { independentCountOf } from "./independence.ts";

export interface NamedControl {
  name: string;
  control: ControlBlock[];
}

/**
 * Chow's (1960) test of whether two provinces share one line (Wilcox 1974, step 7):
 *
 *     F = ((S − S₁ − S₂) / 2) / ((S₁ + S₂) / (n − 4))
 *
 * S, S₁ and S₂ are the residual sums of squares of the common and the separate lines.
 */
export function testSameLine(first: NamedControl, second: NamedControl, form: ElevationForm): SameLineTest {
  const [one, other] = [fitProvince(first, form), fitProvince(second, form)];
  const common = fitPoints([...one.points, ...other.points]);
  const separateSquares = residualSquares(one.line) + residualSquares(other.line);
  const gain = Math.max(residualSquares(common) - separateSquares, 0) / Math.max(separateSquares, 1e-12);
  const statisticFor = (count: number) => (gain * (count - 4)) / 2;
  const probabilityFor = (count: number) => 1 - fDistribution(statisticFor(count), 2, count - 4);
  const independentCount = one.independentCount + other.independentCount;
  return {
    form,
    lines: [one.line, other.line],
    common,
    points: [one.points, other.points],
    statistic: statisticFor(common.count),
    probability: probabilityFor(common.count),
    correlatedProbability: independentCount >= 5 ? probabilityFor(independentCount) : null,
  };
}

function fitProvince({ name, control }: NamedControl, form: ElevationForm) {
  const used = control.filter((block) => !block.excluded);
  const points = used.map((block) => ({ id: block.id, height: block[form], anomaly: regionalAnomaly(block, form) }));
  if (!canFitLine(points.map((point) => point.height))) {
    throw new InputError(`${name} has ${countOf(used.length, "control block")}; a line needs 3 at different heights.`);
  }
  const line = fitPoints(points);
  return {
    line,
    points: points.map((point) => ({
      ...point,
      residual: point.anomaly - line.alpha - line.beta * point.height,
      excluded: false,
    })),
    independentCount: independentCountOf(used.map((block) => block.area)),
  };
}

function fitPoints(points: Pick<ControlPoint, "height" | "anomaly">[]): LineFit {
  return fitLine(
    points.map((point) => point.height),
    points.map((point) => point.anomaly),
  );
}

function residualSquares(line: LineFit): number {
  return line.scatter ** 2 * (line.count - 2);
}
