import type { BlockData } from "../../../shared/domain/block-table.ts";
import type { BandFit, RegionalFit } from "../../../shared/domain/nogap.ts";
import type { ElevationForm, Predictor } from "../../../shared/domain/records.ts";
import { sumOfSquares } from "../../../shared/statistics.ts";
import {
  canFitLine,
  describeLine,
  fitLine,
  leastSquaresLine,
  pullInOutliers,
  residualsOf,
} from "../regression/line.ts";
import { type ControlBlock, regionalAnomaly } from "./control.ts";
import { expectedScatter, independentCountOf } from "./independence.ts";

/** A regional correction is a third parameter, and needs blocks to spare. */
export const LEAST_BLOCKS_FOR_REGIONAL = 6;

/** Fits y = α + βh + g_R to one band's control. `priorScatter`, in mGal, steadies the error where control is thin. */
export function fitBand(
  control: ControlBlock[],
  form: ElevationForm,
  predictor: Predictor,
  priorScatter: number,
): Omit<BandFit, "from" | "to"> {
  const heights = control.map((block) => block[form]);
  const anomalies = control.map((block) => regionalAnomaly(block, form));
  const driver = regionalDriver(control, form, predictor.regional);

  // The driver is orthogonal to the line, so the two can be fitted one after the other.
  const solve = (values: number[]) => {
    const line = leastSquaresLine(heights, values);
    const products = driver?.values.reduce((sum, value, index) => sum + value * values[index], 0) ?? 0;
    const coefficient = products * (driver?.weight ?? 0);
    const corrections = values.map((_, index) => coefficient * (driver?.values[index] ?? 0));
    const fitted = heights.map((height, index) => line.alpha + line.beta * height + corrections[index]);
    return { line, coefficient, corrections, fitted };
  };
  const solution = solve(predictor.robust ? pullInOutliers(anomalies, (values) => solve(values).fitted) : anomalies);

  const parameters = driver ? 3 : 2;
  const corrected = anomalies.map((anomaly, index) => anomaly - solution.corrections[index]);
  const line = describeLine(solution.line, heights, corrected, parameters);
  const independentCount = independentCountOf(control.map((block) => block.area));
  const residuals = residualsOf(line, heights, corrected);
  const regional: RegionalFit | null = driver && {
    kind: driver.kind,
    coefficient: solution.coefficient,
    coefficientError: line.scatter * Math.sqrt(driver.weight),
    offset: driver.offset,
    slope: driver.slope,
    weight: driver.weight,
    scatterBefore: fitLine(heights, anomalies).scatter,
  };
  return {
    line,
    regional,
    independentCount,
    expectedScatter: expectedScatter(residuals, independentCount, parameters, priorScatter),
  };
}

/** The quantity z behind the regional correction, less its own line against height; null if it cannot be fitted. */
function regionalDriver(control: ControlBlock[], form: ElevationForm, regional: Predictor["regional"]) {
  if (regional.kind === "none") return null;
  const raw = control.map((block) => (regional.kind === "field" ? block.fields[regional.gridId] : block[form] ** 2));
  const heights = control.filter((_, index) => raw[index] !== undefined).map((block) => block[form]);
  const known = raw.filter((value) => value !== undefined);
  if (known.length < LEAST_BLOCKS_FOR_REGIONAL || !canFitLine(heights)) return null;

  const { alpha: offset, beta: slope } = leastSquaresLine(heights, known);
  const values = raw.map((value, index) => (value === undefined ? 0 : value - offset - slope * control[index][form]));
  const squares = sumOfSquares(values);
  const followsHeightExactly = squares <= 1e-12 * sumOfSquares(known);
  return followsHeightExactly ? null : { kind: regional.kind, values, offset, slope, weight: 1 / squares };
}

/** The driver's value for any block; null where the field has none. Curvature is held level beyond the control. */
export function driverAt(band: BandFit, block: BlockData, form: ElevationForm, predictor: Predictor): number | null {
  if (!band.regional) return 0;
  const { offset, slope } = band.regional;
  if (predictor.regional.kind === "field") {
    const value = block.fields[predictor.regional.gridId];
    return value === undefined ? null : value - offset - slope * block[form];
  }
  const height = Math.min(Math.max(block[form], band.line.lowestHeight), band.line.highestHeight);
  return height ** 2 - offset - slope * height;
}
