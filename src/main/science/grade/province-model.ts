import { median } from "d3-array";
import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import { BAND_FIELD, type GradeProvince, type TargetFit } from "../../../shared/domain/grade.ts";
import type { GradeOptions } from "../../../shared/domain/methods.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { countOf, formatNumber, formatPercent } from "../../../shared/text.ts";
import type { Place } from "../kriging/points.ts";
import { covarianceOf, type Sample, summariseCovariance } from "../kriging/samples.ts";
import { areaOf, independentCountOf } from "../nogap/independence.ts";
import { suggestBreaks } from "../regression/breaks.ts";
import { fitTarget, LEAST_STATIONS, valueByLines } from "./correlations.ts";
import type { Fields } from "./fields.ts";
import type { Site } from "./sites.ts";
import { TARGETS } from "./targets.ts";

/** A field must have values over this share of a province's land to be used in it. */
const LEAST_COVER = 0.9;
const MOST_PLOTTED = 1200;

/** The lines that serve a province, and its stations' residuals from them. */
export interface ProvinceModel {
  fits: TargetFit[];
  residuals: Sample[];
  covariance: CovarianceModel;
  /** How many times the line's error exceeds appendix D's, since neighbouring stations err together. */
  errorFactor: number;
}

export interface ProvinceData {
  id: string;
  name: string;
  sites: Site[];
  /** Places spread over its land, to see what each field covers. */
  land: Place[];
}

/** `wider` is the whole region's model. The model is null where the province has too few stations for its own. */
export function modelProvince(data: ProvinceData, fields: Fields, options: GradeOptions, wider: ProvinceModel | null) {
  const { id, name, sites } = data;
  const choice = options.choices[id] ?? { field: null, breaks: [] };
  const uncovered = uncoveredFields(data, fields);
  const fieldIds = fields.names
    .map((field) => field.id)
    .filter((fieldId) => !uncovered.some((field) => field.fieldId === fieldId));
  const fitted = declustered(sites);
  const fits = TARGETS[options.variant].flatMap(
    (target) => fitTarget(fitted, target, fieldIds, { ...choice, besideElevation: options.besideElevation }) ?? [],
  );
  const summary: GradeProvince = {
    id,
    name,
    stationCount: sites.length,
    fit: null,
    points: [],
    uncovered,
    warnings: [],
  };
  if (fits.length === 0) return { summary, model: null };

  const residuals = sites.map((site) => ({
    ...site,
    value: site.targets.bouguer - valueByLines(fits, site.fields).bouguer,
  }));
  const covariance = covarianceOf(residuals, wider?.covariance);
  const independentCount = independentCountOf(fitted.map((site) => areaOf(site.blockId)));
  const plotted = evenSample(declustered(residuals), MOST_PLOTTED);
  const againstHeight = plotted.map((site) => ({ height: site.fields[BAND_FIELD], anomaly: site.value }));
  summary.fit = {
    targets: fits,
    covariance: summariseCovariance(covariance),
    suggestedBreaks: choice.breaks.length > 0 ? [] : suggestBreaks(againstHeight, independentCount),
  };
  summary.points = plotted.map(({ blockId, targets, fields: values, value }) => ({
    blockId,
    targets,
    fields: values,
    residual: value,
  }));
  summary.warnings = unmetChoices(summary, fits[0], choice, fields);
  return { summary, model: { fits, residuals, covariance, errorFactor: Math.sqrt(fitted.length / independentCount) } };
}

/** Thins each block to three times the median count, so that a dense survey does not choose the line for all the rest. */
function declustered<Item extends Site>(sites: Item[]): Item[] {
  const blocks = [...Map.groupBy(sites, (site) => site.blockId).values()];
  const most = Math.max(3 * (median(blocks, (members) => members.length) ?? 0), LEAST_STATIONS);
  const byPlace = (a: Site, b: Site) => a.latitude - b.latitude || a.longitude - b.longitude;
  return blocks.flatMap((members) => evenSample(members.toSorted(byPlace), most));
}

function uncoveredFields({ land }: ProvinceData, fields: Fields): GradeProvince["uncovered"] {
  const values = evenSample(land, 2000).map(fields.at);
  const shares = fields.names.map(({ id }) => ({
    fieldId: id,
    share: values.filter((each) => !Number.isNaN(each[id])).length / values.length,
  }));
  return shares.filter(({ share }) => share < LEAST_COVER);
}

function unmetChoices(
  { uncovered }: GradeProvince,
  { chosen }: TargetFit,
  choice: GradeOptions["choices"][string],
  fields: Fields,
): string[] {
  const warnings = choice.breaks
    .filter((height) => !chosen.bands.some((band) => band.from === height))
    .map(
      (height) =>
        `The break at ${formatNumber(height, 0)} m is not used: it leaves a band with fewer than ${countOf(LEAST_STATIONS, "station")}.`,
    );
  const wanted = fields.names.find(({ id }) => id === choice.field);
  if (wanted && wanted.id !== chosen.fieldId) {
    const share = uncovered.find(({ fieldId }) => fieldId === wanted.id)?.share;
    const cause =
      share === undefined ? "does not vary among its stations" : `covers only ${formatPercent(share)} of it`;
    warnings.push(`${wanted.name} ${cause}, so the best other field is used.`);
  }
  return warnings;
}
