import { describeLatitude, describeLongitude } from "../domain/blocks.ts";
import type { AutoChoice, BlindScore, NextStation, NextStations, Scenario } from "../domain/method-results.ts";
import { countOf, formatNumber } from "../text.ts";
import { METHOD_LABELS } from "./methods.ts";
import type { NumericQuantity } from "./quantities.ts";
import { textTable } from "./text-table.ts";

export const CHOICE_NAMES: Record<AutoChoice["kind"], string> = {
  empty: "Blocks without stations",
  thin: "Thinly covered blocks",
};

export const BLIND_TEST_SUMMARY =
  "Data are hidden, each method is fitted again to what is left, and its values are scored against the measured " +
  "Bouguer means of well-covered blocks. Calibration is the rms of real ÷ stated error: near 1, the ± can be trusted.";

export const NOTHING_TO_SCORE = "No block is covered well enough, and by enough stations, to serve as the truth.";

export const NEXT_STATIONS_SUMMARY =
  "Each place is rated by what one more station there would take from the sum of the blocks' error variances, under " +
  "collocation's covariance. Each figure is for that station alone, and no two ranked places are in adjoining blocks.";

/** Calibrations within these bounds count as honest. */
const CALIBRATION = { lowest: 0.8, highest: 1.25 };

export function describeScenario(scenario: Scenario): string {
  return scenario.kind === "gaps" ? "Tiles hidden" : `Thinned to ${countOf(scenario.stations, "station")} a block`;
}

function judgeCalibration({ calibration }: BlindScore): string {
  if (!Number.isFinite(calibration)) return "";
  if (calibration > CALIBRATION.highest) return "Too small";
  return calibration < CALIBRATION.lowest ? "Too large" : "About right";
}

/** `scores` are best first. */
export function scoresTable(scores: BlindScore[]) {
  return textTable("Methods by real error", scores, ({ method }) => method, {
    Rank: { decimals: 0, number: (score) => scores.indexOf(score) + 1 },
    Method: { text: ({ method }) => METHOD_LABELS[method] },
    Blocks: { decimals: 0, number: ({ count }) => count },
    "Real rms, mGal": { decimals: 1, number: ({ rms }) => rms },
    "Stated rms, mGal": { decimals: 1, number: ({ stated }) => stated },
    "Bias, mGal": { decimals: 1, number: ({ bias }) => bias },
    Calibration: { decimals: 2, number: ({ calibration }) => calibration },
    "Stated errors are": { text: judgeCalibration },
  });
}

export function nextStationsTable({ ranked, totalVariance }: NextStations) {
  return textTable("Places to measure", ranked, ({ blockId }) => blockId, {
    Rank: { decimals: 0, number: (place) => ranked.indexOf(place) + 1 },
    Place: { text: describePlace },
    "Variance removed, mGal²": { decimals: 1, number: ({ reduction }) => reduction },
    "Of the region's, %": { decimals: 2, number: ({ reduction }) => (100 * reduction) / totalVariance },
  });
}

function describePlace({ longitude, latitude }: NextStation): string {
  return `${describeLatitude(latitude, 2)}, ${describeLongitude(longitude, 2)}`;
}

export function describeBestPlace({ ranked: [best], totalVariance }: NextStations): string {
  if (!best) return "No further station would lower the error of any block.";
  const share = formatNumber((100 * best.reduction) / totalVariance, 1);
  return `A station at ${describePlace(best)} would remove ${share}\u00a0% of the region's error variance.`;
}

export function reductionQuantity({ places }: NextStations): NumericQuantity {
  const reductions = new Map(places.map(({ blockId, reduction }) => [blockId, reduction]));
  return {
    label: "Gain from one station",
    symbol: "Removed",
    unit: "mGal²",
    decimals: 1,
    scale: "magnitude",
    read: (block) => reductions.get(block.id) ?? null,
  };
}
