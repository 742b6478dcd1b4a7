import type { Blunder, CollocationOptions } from "../../../shared/domain/collocation.ts";
import { createStationNamer } from "../../../shared/domain/station-sources.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import type { Departure } from "../kriging/blunders.ts";
import { downweighted, fitModel, fitRobustly } from "../kriging/model.ts";
import type { MethodInput } from "../results/method-input.ts";
import type { Prepared } from "./prepared.ts";

/** The stations behind the contradicted observations, worst first. */
function listStations(input: MethodInput, { observationOf }: Prepared, departures: Map<number, Departure>): Blunder[] {
  const nameOf = createStationNamer(input.sources);
  const kept = new Set(input.keeps);
  const { longitude, latitude, height, bouguer } = input.stations;
  const blunders: Blunder[] = [];
  for (let index = 0; index < observationOf.length && departures.size > 0; index++) {
    const departure = departures.get(observationOf[index]);
    if (!departure) continue;
    const id = nameOf(index);
    const station = { longitude: longitude[index], latitude: latitude[index], height: height[index] };
    blunders.push({ id, index, ...station, bouguer: bouguer[index], departure: departure.value, isKept: kept.has(id) });
  }
  return blunders.sort((a, b) => Math.abs(b.departure) - Math.abs(a.departure));
}

/**
 * The model of the data, and the data with little weight on the stations that their neighbours contradict, unless the analyst
 * has kept them. Null if the analyst's covariance is not positive definite.
 */
export function weighData(input: MethodInput, prepared: Prepared, options: CollocationOptions) {
  const { data, observationOf, tabulate, satelliteDegree } = prepared;
  const choices = { tabulate, hasSatellite: satelliteDegree !== null, covariance: options.model };
  if (options.keepsBlunders || observationOf.length === 0) {
    const model = fitModel(data, choices);
    return model && { data, model, blunders: [] };
  }
  const fitted = fitRobustly(data, choices);
  if (!fitted) return null;
  const blunders = listStations(input, prepared, fitted.blunders);
  // A known mean is not listed, and so keeps its weight, as does an observation with a kept station in it.
  const doubted = new Set(blunders.map(({ index }) => observationOf[index]));
  for (const { index, isKept } of blunders) if (isKept) doubted.delete(observationOf[index]);
  const departures = new Map([...fitted.blunders].filter(([observation]) => doubted.has(observation)));
  return { data: downweighted(data, departures), model: fitted.model, blunders };
}

export function describeBlunders(blunders: Blunder[]): string[] {
  const doubted = blunders.filter(({ isKept }) => !isKept);
  if (doubted.length === 0) return [];
  const worst = doubted.reduce((most, { departure }) => Math.max(most, Math.abs(departure)), 0);
  return [
    `Little weight is given to ${countOf(doubted.length, "likely blunder")}: stations that their neighbours contradict, ` +
      `by up to ${formatNumber(worst, 0)} mGal. Results and the report list them.`,
  ];
}
