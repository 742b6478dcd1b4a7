import {
  BAND_FIELD,
  type Correlation,
  isElevationField,
  regionalPart,
  type Target,
  type TargetFit,
} from "../../../shared/domain/grade.ts";
import type { GradeOptions } from "../../../shared/domain/methods.ts";
import { lineWeight } from "../../../shared/domain/nogap.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { bandAt, partIntoBands } from "../regression/bands.ts";
import { canFitLine, describeLine, leastSquaresLine } from "../regression/line.ts";
import { fitMultiple } from "../regression/multiple.ts";
import type { Site } from "./sites.ts";
import { bouguerErrorOf, bouguerOf } from "./targets.ts";

export const LEAST_STATIONS = 8;

/** A field that varies by less than this share of its size is level but for the rounding of single precision. */
const LEAST_VARIATION = 1e-5;

/** A second variable all but always lowers the scatter a little. To be proposed, it must lower it by this share. */
const LEAST_GAIN = 0.05;

/** Elevation's share in a fit of the target to both it and the field; null if the two cannot be told apart. */
function fitRegional(sites: Site[], target: Target, fieldId: string, elevationId: string): Correlation["regional"] {
  const rows = sites.map(({ fields }) => [fields[fieldId], fields[elevationId]]);
  const fit = fitMultiple(
    rows,
    sites.map((site) => site.targets[target]),
  );
  return (
    fit && {
      fieldId: elevationId,
      slope: fit.coefficients[1].value,
      mean: meanOf(rows.map(([, elevation]) => elevation)),
    }
  );
}

/** Null if too few of the sites have a value of the field, or it does not vary among them. */
function correlate(
  sites: Site[],
  target: Target,
  fieldId: string,
  breaks: number[],
  elevationId?: string,
): Correlation | null {
  const valuesOf = (members: Site[]) => members.map((site) => site.fields[fieldId]);
  const holdsLine = (members: Site[]) =>
    members.length >= LEAST_STATIONS &&
    canFitLine(valuesOf(members), LEAST_VARIATION * Math.abs(members[0].fields[fieldId]));
  const known = sites.filter((site) => !Number.isNaN(site.fields[fieldId]));
  if (!holdsLine(known)) return null;
  const regional = elevationId === undefined ? null : fitRegional(known, target, fieldId, elevationId);
  const parameters = regional ? 3 : 2;
  const bands = partIntoBands(known, breaks, (site) => site.fields[BAND_FIELD], holdsLine).map(
    ({ from, to, members }) => {
      const local = members.map((site) => site.targets[target] - regionalPart({ regional }, site.fields));
      const values = valuesOf(members);
      return { from, to, line: describeLine(leastSquaresLine(values, local), values, local, parameters) };
    },
  );
  const squares = bands.reduce((sum, { line }) => sum + (line.count - parameters) * line.scatter ** 2, 0);
  return {
    fieldId,
    regional,
    bands,
    scatter: Math.sqrt(squares / (known.length - parameters * bands.length)),
  };
}

/**
 * Steps 4 to 8 of Wilcox (1974), 6.2: a line against each field, ranked by scatter. Null if none can be fitted.
 * Across a province the fall of the anomaly with elevation can hide a basin altogether, so an imported field may be
 * fitted beside the best of the elevations.
 */
export function fitTarget(
  sites: Site[],
  target: Target,
  fieldIds: string[],
  choice: GradeOptions["choices"][string] & Pick<GradeOptions, "besideElevation">,
): TargetFit | null {
  const byScatter = (a: Correlation, b: Correlation) => a.scatter - b.scatter;
  const correlateAll = (ids: string[], elevationId?: string) =>
    ids.flatMap((id) => correlate(sites, target, id, choice.breaks, elevationId) ?? []);
  const elevations = correlateAll(fieldIds.filter(isElevationField)).sort(byScatter);
  const imported = correlateAll(
    fieldIds.filter((id) => !isElevationField(id)),
    choice.besideElevation ? elevations[0]?.fieldId : undefined,
  );
  const ranking = [...elevations, ...imported].sort(byScatter);
  const isWorthwhile = ({ regional, scatter }: Correlation) =>
    regional === null || scatter < (1 - LEAST_GAIN) * elevations[0].scatter;
  const chosen = ranking.find(({ fieldId }) => fieldId === choice.field) ?? ranking.find(isWorthwhile);
  return chosen ? { target, ranking, chosen } : null;
}

export interface LineValue {
  bouguer: number;
  /** By D-12, which counts every station as independent. */
  error: number;
  /** e_I by 6.5-3, with the field taken as free of error. */
  printedError: number;
  isExtrapolated: boolean;
  /** The chosen field has no value here, and the next best stood in. */
  lacksField: boolean;
}

/** What the lines say at a place, from the fields' values there. */
export function valueByLines(fits: TargetFit[], fields: Record<string, number>): LineValue {
  const parts = fits.map(({ chosen, ranking }) => {
    const hasValue = ({ fieldId }: Correlation) => !Number.isNaN(fields[fieldId]);
    const correlation = hasValue(chosen) ? chosen : (ranking.find(hasValue) ?? chosen);
    const { line } = bandAt(correlation.bands, fields[BAND_FIELD]);
    // With no field at all, the middle of the line is the best there is.
    const field = hasValue(correlation) ? fields[correlation.fieldId] : (line.lowestHeight + line.highestHeight) / 2;
    const margin = 0.1 * (line.highestHeight - line.lowestHeight);
    return {
      value: line.alpha + line.beta * field + regionalPart(correlation, fields),
      error: line.scatter * Math.sqrt(lineWeight(line, field)),
      printedError: Math.abs(field * line.betaError),
      isExtrapolated: field < line.lowestHeight - margin || field > line.highestHeight + margin,
      lacksField: !hasValue(chosen),
    };
  });
  const values = parts.map((part) => part.value);
  const errors = parts.map((part) => part.error);
  const printedErrors = parts.map((part) => part.printedError);
  return {
    bouguer: bouguerOf(values),
    error: bouguerErrorOf(values, errors),
    printedError: bouguerErrorOf(values, printedErrors),
    isExtrapolated: parts.some((part) => part.isExtrapolated),
    lacksField: parts.some((part) => part.lacksField),
  };
}
