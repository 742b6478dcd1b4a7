import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Surface } from "../../../shared/domain/results.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { createInterpolator, type Sample } from "../kriging/samples.ts";
import type { Node } from "../results/surface.ts";
import { valueByLines } from "./correlations.ts";
import type { Fields } from "./fields.ts";
import type { ProvinceModel } from "./province-model.ts";

export interface Densifying {
  fields: Fields;
  surface: Surface;
  carriesResidual: boolean;
  /** The points that the mountain modification adds to this model's province. */
  added: Sample[];
}

/**
 * Returns a function that gives values to the nodes of one block in one province, writes them into the surface, and
 * returns their mean (Wilcox 1974, 6.2, steps 9 to 11). All is in mGal.
 */
export function createDensifier(model: ProvinceModel, { fields, surface, carriesResidual, added }: Densifying) {
  const fromStations = createInterpolator(model.residuals, model.covariance);
  const known = [...model.residuals, ...added];
  const withPairs = added.length > 0 && createInterpolator(known, model.covariance);
  const byNode = Map.groupBy(known, (sample) => nodeIndexOf(surface, sample));
  // As printed, a station stands only for its own place, and the added points lie on the line.
  const measuredOnly = ({ index }: Node) => meanOf(byNode.get(index)?.map(({ value }) => value) ?? [0]);

  return (nodes: Node[]) => {
    const lines = nodes.map((node) => valueByLines(model.fits, fields.at(node)));
    const best = fromStations(nodes);
    const residuals = carriesResidual ? (withPairs ? withPairs(nodes) : best).values : nodes.map(measuredOnly);
    for (const [place, { index }] of nodes.entries()) surface.values[index] = lines[place].bouguer + residuals[place];
    const residual = meanOf(residuals);
    return {
      line: meanOf(lines.map((line) => line.bouguer)),
      // Stations nearby make up for an error of the line, so it counts only as far as they are lacking.
      lineError: Math.abs(best.priorWeight) * model.errorFactor * meanOf(lines.map((line) => line.error)),
      residual,
      // Added points hold no new measurement. Any departure from the best estimate can only add to the error.
      interpolationError: Math.hypot(best.meanError, residual - meanOf(best.values)),
      printedPointError: meanOf(lines.map((line) => line.printedError)),
      extrapolatedShare: meanOf(lines.map((line) => Number(line.isExtrapolated))),
      lacksField: lines.some((line) => line.lacksField),
    };
  };
}

function nodeIndexOf(
  { west, south, longitudeStep, latitudeStep, columns }: Surface,
  { longitude, latitude }: Sample,
): number {
  const column = Math.round((wrapLongitude(longitude, west - longitudeStep / 2) - west) / longitudeStep);
  return Math.round((latitude - south) / latitudeStep) * columns + column;
}
