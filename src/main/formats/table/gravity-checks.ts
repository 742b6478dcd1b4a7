import type { HeightUnit } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { freeAirOf, misfitOf, type Observation, typicalMisfit, USUAL_MISFIT } from "./gravity-fit.ts";
import type { Plan } from "./plan.ts";
import { best } from "./statistics.ts";
import { HEIGHT_UNIT_NAMES, METRES_PER } from "./units.ts";
import { Tally } from "./wording.ts";

/** mGal. Wider than the extremes of the Earth's free-air anomalies, in trenches and on the highest peaks. */
const FREE_AIR_RANGE = { least: -600, most: 1000 };
/** mGal. Hawaii, with the largest Bouguer anomalies on land, stays below this. */
const EXTREME_MISFIT = 400;
/** mGal/m. Rock makes the free-air anomaly rise by about 0.11; feet read as metres, by 0.21 or more. */
const STEEPEST_TRUE_SLOPE = 0.2;
const FEWEST_TO_REFUSE = 5;

/** A common blunder, and the observation as it would be without it. */
interface Blunder {
  advice: string;
  undo(observation: Observation): Observation;
}

function wrongHeightUnit(used: HeightUnit, meant: HeightUnit): Blunder {
  const factor = METRES_PER[meant] / METRES_PER[used];
  return {
    advice: `Heights in ${HEIGHT_UNIT_NAMES[meant]} would fit: if so, choose that unit (--height-unit ${meant}).`,
    undo: (observation) => ({ ...observation, height: observation.height * factor }),
  };
}

function blundersOf({ options, columns }: Plan): Blunder[] {
  const used = options.heightUnit ?? "m";
  const units = Object.keys(METRES_PER) as HeightUnit[];
  const flags = `--column longitude=${numberOf(columns.latitude)} --column latitude=${numberOf(columns.longitude)}`;
  return [
    {
      advice: `Longitude and latitude seem to be swapped: if so, exchange the two columns (${flags}).`,
      undo: (observation) => ({ ...observation, longitude: observation.latitude, latitude: observation.longitude }),
    },
    ...units.filter((unit) => unit !== used).map((unit) => wrongHeightUnit(used, unit)),
    {
      advice:
        options.heightDatum === "depth"
          ? "The depths may be heights: if so, say that (--height-datum sea-level)."
          : "The heights may be depths of the sea: if so, say that (--height-datum depth).",
      undo: (observation) => ({ ...observation, height: -observation.height }),
    },
  ];
}

function numberOf(column: { index: number } | undefined): number {
  return (column?.index ?? 0) + 1;
}

function likeliestBlunder(observations: Observation[], plan: Plan): Blunder | undefined {
  const misfitWithout = (blunder: Blunder) => typicalMisfit(observations.map(blunder.undo));
  const blunder = best(blundersOf(plan), (candidate) => -misfitWithout(candidate));
  const limit = Math.min(USUAL_MISFIT, typicalMisfit(observations) / 2);
  return blunder && misfitWithout(blunder) < limit ? blunder : undefined;
}

export function isPossible(observation: Observation): boolean {
  const freeAir = freeAirOf(observation);
  return freeAir >= FREE_AIR_RANGE.least && freeAir <= FREE_AIR_RANGE.most;
}

/** Why an observation is not possible, and what may be behind it. */
export function describeImpossible(observation: Observation, plan: Plan): string {
  const place = `latitude ${Number(observation.latitude.toFixed(4))}° and height ${Math.round(observation.height)} m`;
  const advice = likeliestBlunder([observation], plan)?.advice ?? "Check the three values.";
  return `does not fit ${place}: the free-air anomaly would be ${Math.round(freeAirOf(observation))} mGal. ${advice}`;
}

/**
 * Looks for blunders that leave each station possible, but a sample of the survey unlikely. Returns warnings.
 * `impossibleCount` rows have been skipped already, which counts against the rest.
 */
export function checkSurvey(observations: Observation[], impossibleCount: number, plan: Plan): string[] {
  if (observations.length === 0) return [];
  const misfit = typicalMisfit(observations);
  const inFeet = plan.options.heightUnit === "m" && risesTooSteeply(observations);
  if (misfit <= USUAL_MISFIT && !inFeet) return [];

  const blunder = inFeet ? wrongHeightUnit("m", "ft") : likeliestBlunder(observations, plan);
  const finding = inFeet
    ? "The free-air anomalies rise with height faster than any rock can cause."
    : `Observed gravity is typically ${Math.round(misfit)} mGal from what latitude and height suggest.`;
  const message = `${finding} ${blunder?.advice ?? "Check the columns and units."}`;
  const surelyFeet = inFeet && misfit > USUAL_MISFIT && observations.length >= 20;
  const beyondDoubt = misfit > EXTREME_MISFIT || surelyFeet || impossibleCount >= FEWEST_TO_REFUSE;
  if (blunder && beyondDoubt && observations.length >= FEWEST_TO_REFUSE) {
    throw new InputError(message, { file: plan.table.fileName });
  }
  return [message];
}

/** Whether the least-squares line of free-air anomaly on height is both too steep and well determined. */
function risesTooSteeply(observations: Observation[]): boolean {
  const onLand = observations.filter(({ height }) => height > 0);
  if (onLand.length < FEWEST_TO_REFUSE) return false;
  const heights = centred(onLand.map(({ height }) => height));
  const anomalies = centred(onLand.map(freeAirOf));
  const slope = dot(heights, anomalies) / dot(heights, heights);
  const explainedShare = (slope * dot(heights, anomalies)) / dot(anomalies, anomalies);
  const heightSpread = Math.sqrt(dot(heights, heights) / onLand.length);
  return slope > STEEPEST_TRUE_SLOPE && slope < 0.3 && explainedShare > 0.8 && heightSpread > 100;
}

function centred(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

function dot(first: number[], second: number[]): number {
  return first.reduce((sum, value, index) => sum + value * second[index], 0);
}

/** Notes single stations that are possible but unlikely. */
export class UnlikelyStations {
  private readonly zeroHeights = new Tally();
  private readonly extremes = new Tally();

  inspect(observation: Observation, line: number): void {
    const misfit = misfitOf(observation);
    if (misfit <= USUAL_MISFIT) return;
    if (observation.height === 0 && freeAirOf(observation) < 0) this.zeroHeights.add(line);
    else if (misfit > EXTREME_MISFIT) this.extremes.add(line);
  }

  warnings(): string[] {
    return [
      ...this.zeroHeights.warnings(
        (rows) => `Gravity is low for a height of 0 in ${rows}. Check that 0 does not stand for "missing".`,
      ),
      ...this.extremes.warnings(
        (rows) => `Gravity is over ${EXTREME_MISFIT} mGal from what latitude and height suggest in ${rows}.`,
      ),
    ];
  }
}
