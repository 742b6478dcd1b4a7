import { range } from "d3-array";
import type { Estimate } from "../../../shared/domain/block-table.ts";
import { localElevationCorrection } from "../../../shared/domain/corrections.ts";
import type { AverageResult } from "../../../shared/domain/method-results.ts";
import {
  AVERAGE_FORMULAS,
  type AverageFormula,
  type AverageOptions,
  optionsOf,
} from "../../../shared/domain/methods.ts";
import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import { type BlockResult, NOTHING, type Prediction, type Terms } from "../../../shared/domain/results.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { createDistantCompensation } from "../attraction/distant-compensation.ts";
import { HEISKANEN } from "../geology/crustal-column.ts";
import { dampedLevel, expectedScatter, independentCountOf } from "../nogap/independence.ts";
import { AVERAGE_SLOPE, averageToComplete, ERROR_FACTOR, elevationSensitivity } from "../nogap/prediction.ts";
import { PRIOR_AVERAGE_SCATTER } from "../nogap/regional-model.ts";
import { canFitLine, fitLine } from "../regression/line.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, printedPair, sumOfTerms, sumPrediction } from "../results/sums.ts";
import { type Control, controlAmong, within } from "./control.ts";

/** BPA in mGal from ME₁ in metres (Wilcox 1974: 5.1-1, 5.1-5, 5.1-8, 5.1-12 and 5.1-13). */
export const AVERAGE_PREDICTORS: Record<AverageFormula, (height: number) => number> = {
  recommended: (height) => AVERAGE_SLOPE * height,
  // The constant is printed as 0.00857. The formula runs to infinity near 6 km, and is held from 5.4 km.
  demnitskaya: (height) =>
    -270.27 * Math.atanh(0.94286 * Math.tanh((0.38 * Math.min(height, 5400)) / 1000 - 0.18) + 0.0857),
  durbin: (height) => (height / 1000) * ((2.643 * height) / 1000 - 103),
  woollard: (height) => -0.0882 * height,
  airy: (height) => -0.0906 * height,
};

const LEAST_CONTROL_FOR_MOHO = 8;
/** Degrees. The distant term changes too slowly to be worth computing for every small block. */
const DISTANT_STEP = 0.5;

/** The corrected average basic predictor, BP = BPA + g_IC + g_DC (5.1-2), for provinces without control of their own. */
export function runAveragePredictor(input: MethodInput): AverageResult {
  const options = optionsOf(input.methods, "average-predictor");
  const formula = AVERAGE_PREDICTORS[options.formula];
  const distantAt = options.distant ? createDistantTerm(input) : () => 0;
  const control = controlAmong(input.nogap.blocks);
  const anomalyOf = (block: Control) =>
    block.corrected - localElevationCorrection(block, "me1") - averageToComplete(block) - distantAt(block);
  const excessOf = (block: Control) => anomalyOf(block) - formula(block.me1);
  const moho = fitMohoTerm(control, excessOf, options);
  const residualOf = (block: Control) => excessOf(block) - (moho.at(block)?.value ?? 0);

  const provinces = provinceLevels(input, control, residualOf, options);

  const conversion = conversionOf(input.settings);
  const predict = (block: BlockResult) => {
    const province = provinces.find(({ id }) => id === (block.provinceId ?? WHOLE_REGION)) ?? provinces[0];
    const crustal = moho.at(block);
    const terms = {
      basic: { value: formula(block.me1) + averageToComplete(block), error: 0 },
      regional: sumOfTerms([province.level ?? provinces[0].level ?? NOTHING, crustal ?? NOTHING]),
      distant: { value: distantAt(block), error: 0 },
      geologic: block.prediction.terms.geologic,
      elevation: { value: localElevationCorrection(block, "me1"), error: 0 },
      scatter: { value: 0, error: province.scatter },
    };

    const prediction: Prediction = {
      method: "average-predictor",
      form: "me1",
      slope: { value: AVERAGE_SLOPE, error: 0 },
      ...sumPrediction(block, terms, elevationSensitivity(block, "me1", AVERAGE_SLOPE), conversion),
      printedErrors: printedErrorsOf(terms, block, conversion),
    };
    return { prediction, flags: moho.coefficient && !crustal ? ["no-field" as const] : [] };
  };

  return {
    ...replacePredictions(input, { kind: "independent", predict, warnings: moho.warnings }),
    method: "average-predictor",
    points: control.map((block) => ({
      id: block.id,
      height: block.me1,
      anomaly: anomalyOf(block),
      residual: residualOf(block),
      excluded: false,
    })),
    curves: curvesOver(input.nogap.blocks),
    mohoCoefficient: moho.coefficient,
    provinces,
  };
}

/** Each province's level about the formula, typed or from its control, and the scatter that remains. */
function provinceLevels(
  input: MethodInput,
  control: Control[],
  residualOf: (block: Control) => number,
  options: AverageOptions,
) {
  const independentCount = independentCountOf(control.map((block) => block.area));
  const scatter =
    control.length > 0
      ? expectedScatter(control.map(residualOf), independentCount, 0, PRIOR_AVERAGE_SCATTER)
      : PRIOR_AVERAGE_SCATTER;
  return input.nogap.derivations.map(({ id, name }) => {
    const own = within(id, control);
    const common = { id, name, controlCount: own.length };
    if (Object.hasOwn(options.typed, id)) {
      return { ...common, origin: "typed" as const, level: options.typed[id], scatter };
    }
    if (!options.fromControl || own.length === 0) return { ...common, origin: "none" as const, level: null, scatter };
    const { offset, scatter: remaining } = dampedLevel(own, own.map(residualOf), scatter);
    return { ...common, origin: "control" as const, level: offset, scatter: remaining };
  });
}

/** 5.1-15, with e_L added as in 4.6-1. */
function printedErrorsOf({ regional, geologic }: Terms, block: BlockResult, conversion: Conversion) {
  const ofElevation = 0.09 * ERROR_FACTOR.me1 * block.elevationError;
  return printedPair(Math.hypot(ofElevation, regional.error, geologic.error), block, conversion);
}

/** Every formula from sea level to the highest block, for the plot. */
function curvesOver(blocks: BlockResult[]): AverageResult["curves"] {
  const highest = blocks.reduce((most, block) => Math.max(most, block.me1), 1000);
  const heights = range(21).map((step) => (step * highest) / 20);
  const values = Object.fromEntries(AVERAGE_FORMULAS.map((name) => [name, heights.map(AVERAGE_PREDICTORS[name])]));
  return { heights, values };
}

function createDistantTerm({ terrain, settings }: MethodInput) {
  const distantAt = createDistantCompensation(terrain, settings.conventions.density);
  const known = new Map<string, number>();
  return ({ longitude, latitude }: BlockResult) => {
    const [x, y] = [longitude, latitude].map((degrees) => DISTANT_STEP * Math.round(degrees / DISTANT_STEP));
    const value = known.get(`${x}/${y}`) ?? distantAt(x, y);
    known.set(`${x}/${y}`, value);
    return value;
  };
}

/**
 * Strange and Woollard read the correction off a chart of actual less Airy crustal thickness (5.1.5). The report does
 * not reprint the chart, so its slope is fitted to the control instead.
 */
function fitMohoTerm(control: Control[], excessOf: (block: Control) => number, { mohoGridId }: AverageOptions) {
  const { crust, mantle, thickness } = HEISKANEN;
  const departureOf = (block: BlockResult) =>
    block.fields[mohoGridId ?? ""] - thickness - ((crust / (mantle - crust)) * block.me1) / 1000;
  const known = control.filter((block) => !Number.isNaN(departureOf(block)));
  const departures = known.map(departureOf);
  if (known.length < LEAST_CONTROL_FOR_MOHO || !canFitLine(departures, 0.1)) {
    const warning = `The Moho field is not used: its effect is fitted to control, and it needs ${LEAST_CONTROL_FOR_MOHO} blocks of that.`;
    return { coefficient: null, at: () => null, warnings: mohoGridId === null ? [] : [warning] };
  }
  const { beta, betaError } = fitLine(departures, known.map(excessOf));
  const error = betaError * Math.sqrt(known.length / independentCountOf(known.map((block) => block.area)));
  const meanDeparture = meanOf(departures);
  const at = (block: BlockResult): Estimate | null => {
    const departure = departureOf(block) - meanDeparture;
    return Number.isNaN(departure) ? null : { value: beta * departure, error: error * Math.abs(departure) };
  };
  return { coefficient: { value: beta, error }, at, warnings: [] };
}
