import { extent } from "d3-array";
import type { MultipleFit, MultipleResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { ELEVATION_FORMS, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { describeVariable } from "../../../shared/present/derivation.ts";
import { formatNumber } from "../../../shared/text.ts";
import { expectedScatter, independentCountOf } from "../nogap/independence.ts";
import { PRIOR_LINE_SCATTER } from "../nogap/regional-model.ts";
import { fitMultiple } from "../regression/multiple.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { conversionOf, printedPair, sumPrediction } from "../results/sums.ts";
import { type Control, controlAmong, within } from "./control.ts";

/** The customary limit of the variance inflation factor. */
const COLLINEAR = 10;

/** BPM = a + bx + cy + … on mean elevations and fields (Wilcox 1974, 5.2). */
export function runMultiple(input: MethodInput): MultipleResult {
  const options = optionsOf(input.methods, "multiple");
  const fieldIds = input.fields.map((field) => field.id);
  const allControl = controlAmong(input.nogap.blocks);
  const coversControl = (id: string) =>
    allControl.filter((block) => id in block.fields).length >= 0.9 * allControl.length;
  const covering = fieldIds.filter(coversControl);
  const chosen = options.variables?.filter((id) => [...ELEVATION_FORMS, ...fieldIds].includes(id)) ?? [];
  const variables = chosen.length > 0 ? chosen : ["me1", ...(covering.length > 0 ? covering : ["odm"])];

  const control = allControl.filter((block) => valuesOf(block, variables));
  const [whole, ...provinces] = input.nogap.derivations;
  const wider = fitModel(whole, control, variables, PRIOR_LINE_SCATTER);
  const own =
    wider && options.byProvince
      ? provinces.flatMap((each) => fitModel(each, within(each.id, control), variables, wider.summary.scatter) ?? [])
      : [];
  const models = wider ? [wider, ...own] : [];

  const conversion = conversionOf(input.nogap, input.settings);
  const predict = (block: BlockResult) => {
    const model = models.find(({ summary }) => summary.id === block.provinceId) ?? wider;
    const values = valuesOf(block, variables);
    if (!model || !values) return null;
    const { geologic } = block.prediction.terms;
    const weight = model.fit.weightAt(values);
    const terms = {
      basic: { value: model.fit.valueAt(values), error: model.scatter * Math.sqrt(weight * model.blocksPerArea) },
      regional: NOTHING,
      geologic,
      elevation: NOTHING,
      scatter: { value: 0, error: model.scatter },
    };
    const printedErrors = printedPair(Math.hypot(model.fit.scatter * Math.sqrt(weight), geologic.error), conversion);
    const prediction: Prediction = {
      method: "multiple",
      form: "odm",
      slope: NOTHING,
      ...sumPrediction(block, terms, 0, conversion),
      printedErrors,
    };
    const isExtrapolated = values.some(
      (value, index) => value < model.ranges[index][0] || value > model.ranges[index][1],
    );
    return { prediction, flags: isExtrapolated ? ["extrapolated" as const] : [] };
  };

  const fits = models.map(({ summary }) => summary);
  const nameOf = (id: string) => describeVariable(id, input.fields);
  const noFit =
    "There is no fit: too few control blocks have every variable, or one variable is level or a sum of the others.";
  const warnings = wider ? fits.flatMap((fit) => describeCollinearity(fit, nameOf)) : [noFit];
  return {
    ...replacePredictions(input, {
      kind: "independent",
      predict,
      whereLeft: "that lack a fit or a variable",
      warnings,
    }),
    method: "multiple",
    variables,
    fits,
  };
}

function valuesOf(block: BlockResult, variables: string[]): number[] | null {
  const values = variables.map((id) => (id === "odm" || id === "me1" || id === "me2" ? block[id] : block.fields[id]));
  return values.some((value) => value === undefined) ? null : values;
}

/** A province needs five blocks and one independent area for each constant; the whole region, two blocks. */
function fitModel(
  { id, name }: { id: string; name: string },
  control: Control[],
  variables: string[],
  priorScatter: number,
) {
  const parameters = variables.length + 1;
  const independentCount = independentCountOf(control.map((block) => block.area));
  const isEnough =
    id === WHOLE_REGION
      ? control.length >= 2 * parameters
      : control.length >= 5 * parameters && independentCount >= parameters;
  const rows = control.map((block) => valuesOf(block, variables) ?? []);
  const fit = isEnough
    ? fitMultiple(
        rows,
        control.map((block) => block.corrected),
      )
    : null;
  if (!fit) return null;
  const summary: MultipleFit = {
    id,
    name,
    count: control.length,
    scatter: fit.scatter,
    correlation: fit.correlation,
    intercept: fit.intercept,
    variables: fit.coefficients.map((coefficient, index) => ({ id: variables[index], ...coefficient })),
    points: control.map((block, index) => ({
      id: block.id,
      height: fit.valueAt(rows[index]),
      anomaly: block.corrected,
      residual: fit.residuals[index],
      excluded: false,
    })),
  };
  const ranges = variables.map((_, index) => extent(rows, (row) => row[index]).map(Number));
  const scatter = expectedScatter(fit.residuals, independentCount, parameters, priorScatter);
  return { summary, fit, ranges, scatter, blocksPerArea: control.length / independentCount };
}

function describeCollinearity({ name, variables }: MultipleFit, nameOf: (id: string) => string): string[] {
  const collinear = variables.filter(({ inflation }) => inflation > COLLINEAR);
  if (collinear.length === 0) return [];
  const worst = formatNumber(Math.max(...collinear.map(({ inflation }) => inflation)), 0);
  return [
    `${name}: collinearity in ${collinear.map(({ id }) => nameOf(id)).join(" and ")} (variance inflated ${worst} times). ` +
      "The coefficients mean little one by one, and fail where the variables part ways. Drop one.",
  ];
}
