import type { BandFit, Derivation, FormFit } from "../../../shared/domain/nogap.ts";
import { ELEVATION_FORMS, type ElevationForm, type Predictor } from "../../../shared/domain/records.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import { bandAt, partIntoBands } from "../regression/bands.ts";
import { suggestBreaks } from "../regression/breaks.ts";
import { canFitLine } from "../regression/line.ts";
import { driverAt, fitBand, LEAST_BLOCKS_FOR_REGIONAL } from "./band-fit.ts";
import { type ControlBlock, regionalAnomaly } from "./control.ts";
import { independentCountOf } from "./independence.ts";

const LEAST_BLOCKS_IN_BAND = 4;

export type Plots = Pick<
  Derivation,
  "controlCount" | "fits" | "proposedForm" | "form" | "suggestedBreaks" | "warnings"
>;

/** Steps 4 to 10 for one set of control: a fit for each form of mean elevation, and the form of least scatter. */
export function derivePlots(control: ControlBlock[], predictor: Predictor, priorScatter: number): Plots {
  const used = control.filter((block) => !block.excluded);
  if (!ELEVATION_FORMS.every((form) => canFitLine(used.map((block) => block[form])))) {
    return {
      controlCount: used.length,
      fits: null,
      proposedForm: "me1",
      form: "me1",
      suggestedBreaks: [],
      warnings: [],
    };
  }
  const fitOn = (form: ElevationForm) => fitForm(control, form, predictor, priorScatter);
  const fits = { odm: fitOn("odm"), me1: fitOn("me1"), me2: fitOn("me2") };
  const [proposedForm] = ELEVATION_FORMS.toSorted((a, b) => fits[a].scatter - fits[b].scatter);
  const form = predictor.form ?? proposedForm;
  const points = used.map((block) => ({ height: block[form], anomaly: regionalAnomaly(block, form) }));
  return {
    controlCount: used.length,
    fits,
    proposedForm,
    form,
    suggestedBreaks: suggestBreaks(points, independentCountOf(used.map((block) => block.area))),
    warnings: unmetChoices(fits[form], predictor),
  };
}

function fitForm(control: ControlBlock[], form: ElevationForm, predictor: Predictor, priorScatter: number): FormFit {
  const used = control.filter((block) => !block.excluded);
  const bands = partIntoBands(
    used,
    predictor.breaks,
    (block) => block[form],
    (blocks) => holdsLine(blocks, form),
  ).map(({ from, to, members }): BandFit => ({ from, to, ...fitBand(members, form, predictor, priorScatter) }));

  const points = control.map((block) => {
    const height = block[form];
    const band = bandAt(bands, height);
    const correction = (band.regional?.coefficient ?? 0) * (driverAt(band, block, form, predictor) ?? 0);
    const anomaly = regionalAnomaly(block, form) - correction;
    const residual = anomaly - band.line.alpha - band.line.beta * height;
    return { id: block.id, height, anomaly, residual, excluded: block.excluded };
  });
  return { form, bands, points, scatter: pooledScatter(bands) };
}

function holdsLine(blocks: ControlBlock[], form: ElevationForm): boolean {
  return blocks.length >= LEAST_BLOCKS_IN_BAND && canFitLine(blocks.map((block) => block[form]));
}

function pooledScatter(bands: BandFit[]): number {
  let [squares, freedom] = [0, 0];
  for (const { line, regional } of bands) {
    const bandFreedom = line.count - (regional ? 3 : 2);
    squares += bandFreedom * line.scatter ** 2;
    freedom += bandFreedom;
  }
  return Math.sqrt(squares / freedom);
}

function unmetChoices({ bands }: FormFit, predictor: Predictor): string[] {
  const warnings = predictor.breaks
    .filter((height) => !bands.some((band) => band.from === height))
    .map(
      (height) =>
        `The break at ${formatNumber(height, 0)} m is not used: ` +
        `it leaves a band with fewer than ${countOf(LEAST_BLOCKS_IN_BAND, "control block")}.`,
    );
  if (predictor.regional.kind !== "none" && bands.some((band) => !band.regional)) {
    warnings.push(
      `The regional correction is left out where fewer than ${LEAST_BLOCKS_FOR_REGIONAL} control blocks ` +
        "have a value for it, or where it only repeats the elevation.",
    );
  }
  return warnings;
}
