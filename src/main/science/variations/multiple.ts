import { extent } from "d3-array";
import type { MultipleFit, MultipleResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { ELEVATION_FORMS, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { type BlockResult, NOTHING } from "../../../shared/domain/results.ts";
import { describeVariable } from "../../../shared/present/derivation.ts";
import { formatNumber } from "../../../shared/text.ts";
import { expectedScatter, independentCountOf } from "../nogap/independence.ts";
import { PRIOR_LINE_SCATTER } from "../nogap/regional-model.ts";
import { fitMultiple } from "../regression/multiple.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, predictionWithoutSlope } from "../results/sums.ts";
import { type Control, controlAmong, fitByProvince, type Named } from "./control.ts";

/** The customary limit of the variance inflation factor. */
const COLLINEAR = 10;
/** The share of the control in which a field must have a value to be taken unasked. */
const LEAST_COVER = 0.9;
const NO_FIT =
  "There is no fit: too few control blocks have every variable, or one variable is level or a sum of the others.";

type Model = NonNullable<ReturnType<typeof fitModel>>;

/** BPM = a + bx + cy + … on mean elevations and fields (Wilcox 1974, 5.2). */
export function runMultiple(input: MethodInput): MultipleResult {
  const options = optionsOf(input.methods, "multiple");
  const allControl = controlAmong(input.nogap.blocks);
  const variables = chooseVariables(options.variables ?? [], input.fields, allControl);
  const control = allControl.filter((block) => valuesOf(block, variables));
  const { derivations } = input.nogap;
  const { models, modelOf } = fitByProvince<Control, Model>(
    options.byProvince ? derivations : derivations.slice(0, 1),
    control,
    (province, own, wider) => fitModel(province, own, variables, wider?.summary.scatter ?? PRIOR_LINE_SCATTER),
  );

  const conversion = conversionOf(input.settings);
  const predict = (block: BlockResult) => {
    const model = modelOf(block);
    const values = valuesOf(block, variables);
    return model && values && predictBlock(block, values, model, conversion);
  };

  const fits = models.map(({ summary }) => summary);
  const nameOf = (id: string) => describeVariable(id, input.fields);
  const warnings = fits.length > 0 ? fits.flatMap((fit) => describeCollinearity(fit, nameOf)) : [NO_FIT];
  const whereLeft = "that lack a fit or a variable";
  const results = replacePredictions(input, { kind: "independent", predict, whereLeft, warnings });
  return { ...results, method: "multiple", variables, fits };
}

/** Those of the wanted that still exist; or else ME₁ with the fields that cover the control, or failing those with ODM. */
function chooseVariables(wanted: string[], fields: { id: string }[], control: Control[]): string[] {
  const fieldIds = fields.map((field) => field.id);
  const chosen = wanted.filter((id) => [...ELEVATION_FORMS, ...fieldIds].includes(id));
  if (chosen.length > 0) return chosen;

  const countCovered = (id: string) => control.filter((block) => id in block.fields).length;
  const covering = fieldIds.filter((id) => countCovered(id) >= LEAST_COVER * control.length);
  return covering.length > 0 ? ["me1", ...covering] : ["me1", "odm"];
}

function predictBlock(block: BlockResult, values: number[], model: Model, conversion: Conversion) {
  const { fit, scatter, blocksPerArea, ranges } = model;
  const { geologic } = block.prediction.terms;
  const weight = fit.weightAt(values);
  const terms = {
    basic: { value: fit.valueAt(values), error: scatter * Math.sqrt(weight * blocksPerArea) },
    regional: NOTHING,
    geologic,
    elevation: NOTHING,
    scatter: { value: 0, error: scatter },
  };
  const printedError = Math.hypot(fit.scatter * Math.sqrt(weight), geologic.error);
  const prediction = predictionWithoutSlope("multiple", block, { terms, printedError }, conversion);
  const isExtrapolated = values.some((value, index) => value < ranges[index][0] || value > ranges[index][1]);
  return { prediction, flags: isExtrapolated ? ["extrapolated" as const] : [] };
}

function valuesOf(block: BlockResult, variables: string[]): number[] | null {
  const values = variables.map((id) => (id === "odm" || id === "me1" || id === "me2" ? block[id] : block.fields[id]));
  return values.some((value) => value === undefined) ? null : values;
}

/** A province needs five blocks and one independent area for each constant; the whole region, two blocks. */
function fitModel({ id, name }: Named, control: Control[], variables: string[], priorScatter: number) {
  const parameters = variables.length + 1;
  const independentCount = independentCountOf(control.map((block) => block.area));
  const isEnough =
    id === WHOLE_REGION
      ? control.length >= 2 * parameters
      : control.length >= 5 * parameters && independentCount >= parameters;
  if (!isEnough) return null;
  const rows = control.map((block) => valuesOf(block, variables) ?? []);
  const anomalies = control.map((block) => block.corrected);
  const fit = fitMultiple(rows, anomalies);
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
  return { id, name, summary, fit, ranges, scatter, blocksPerArea: control.length / independentCount };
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
