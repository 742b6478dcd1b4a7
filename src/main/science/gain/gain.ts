import { extent } from "d3-array";
import { blockDegrees } from "../../../shared/domain/blocks.ts";
import type { GainResult, Profile, ProfileResult } from "../../../shared/domain/gain.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { trackOf } from "../../../shared/domain/track.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";
import type { Place } from "../kriging/points.ts";
import { covarianceOf, createInterpolator, type Sample } from "../kriging/samples.ts";
import { type MethodInput, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { conversionOf, predictionWithoutSlope } from "../results/sums.ts";
import { createSurface } from "../results/surface.ts";
import { evaluateProfile, interpolateLinearly } from "./profile.ts";

const POINTS_PER_SIDE = 12;

type Evaluated = ProfileResult & { profile: Profile };

/** Wilcox's (1974) Geologic Attraction Interpolation, chapter 9. It gives a value to each block that a profile crosses. */
export function runGain(input: MethodInput): GainResult {
  const stations = usableStations(input);
  const profiles = input.profiles.map((profile) => evaluateProfile(profile, stations, input.nogap.size));
  const sound = profiles
    .map((result, index) => ({ ...result, profile: input.profiles[index] }))
    .filter(({ problem }) => !problem);
  const crossed = new Set(sound.flatMap((profile) => profile.crossed));
  const blocks = input.nogap.blocks.filter((block) => crossed.has(block.id));
  const field = blocks.length > 0 ? createField(input, sound, blocks) : null;
  const results = replacePredictions(input, {
    kind: "from-stations",
    predict: (block) => (field && crossed.has(block.id) ? { prediction: field.predict(block) } : null),
    whereLeft: "that no profile crosses",
    leftFlag: "no-profile",
    warnings: profiles.flatMap(({ problem }) => problem ?? []),
  });
  return { ...results, method: "gain", profiles, surface: field?.surface ?? null };
}

/** The anomaly between the profiles: their local effects carried along the strike, on the contoured regional values. */
function createField(input: MethodInput, profiles: Evaluated[], blocks: BlockResult[]) {
  const { surface, nodesOf } = createSurface(
    input.nogap,
    POINTS_PER_SIDE,
    boundsOfBlocks(blocks, blockDegrees(input.nogap.size)),
  );
  const localAt = createLocalEffect(profiles);
  const adjusted = adjustedStations(profiles);
  const level = meanOf(adjusted.map(({ value }) => value));
  const centred = adjusted.map((station) => ({ ...station, value: station.value - level }));
  const covariance = covarianceOf(centred);
  const regionalOver = createInterpolator(centred, covariance);
  const conversion = conversionOf(input.settings);

  const predict = (block: BlockResult): Prediction => {
    const nodes = nodesOf(block);
    const locals = nodes.map(localAt);
    const regional = regionalOver(nodes);
    for (const [place, { index }] of nodes.entries()) {
      surface.values[index] = level + regional.values[place] + locals[place].value;
    }
    const modelError = Math.abs(meanOf(locals.map(({ value, relativeError }) => value * relativeError)));
    const terms = {
      basic: { value: level + meanOf(regional.values), error: Math.hypot(regional.meanError, conversion.datumError) },
      regional: NOTHING,
      geologic: { value: meanOf(locals.map(({ value }) => value)), error: modelError },
      elevation: NOTHING,
      scatter: { value: 0, error: rootMeanSquare(locals.map(({ value, remoteness }) => value * remoteness)) },
    };
    const printedError = Math.hypot(conversion.datumError, modelError);
    return predictionWithoutSlope("gain", block, { terms, printedError }, conversion);
  };
  return { surface, predict };
}

function boundsOfBlocks(blocks: BlockResult[], side: number) {
  const [west = 0, east = 0] = extent(blocks, (block) => block.longitude);
  const [south = 0, north = 0] = extent(blocks, (block) => block.latitude);
  return { west: west - side / 2, east: east + side / 2, south: south - side / 2, north: north + side / 2 };
}

/** Each station less its local effect. One that lies in several corridors takes the nearest profile's. */
function adjustedStations(profiles: Evaluated[]): Sample[] {
  const all = profiles.flatMap(({ stations, curves }) =>
    stations.map(({ position: [longitude, latitude], offset, bouguer }, index) => ({
      longitude,
      latitude,
      offset,
      value: bouguer - curves.stationLocal[index],
    })),
  );
  const farthestFirst = all.sort((a, b) => Math.abs(b.offset) - Math.abs(a.offset));
  return [...new Map(farthestFirst.map((station) => [`${station.longitude}/${station.latitude}`, station])).values()];
}

/**
 * Returns a function that gives the local effect anywhere: each profile's value abreast of the place, weighted by the
 * inverse cube of its distance. A section is taken to tell nothing more once it is half its own length away;
 * `remoteness` is the share of that distance to the nearest profile.
 */
function createLocalEffect(profiles: Evaluated[]) {
  const tracks = profiles.map(({ profile, curves }) => ({
    ...trackOf(profile),
    curves,
    relativeError: profile.relativeError,
  }));
  return ({ longitude, latitude }: Place) => {
    const parts = tracks.map(({ project, length, curves, relativeError }) => {
      const { distance, offset } = project(longitude, latitude);
      const away = Math.hypot(offset, Math.max(-distance, distance - length, 0));
      const value = interpolateLinearly(curves.distances, curves.local, distance);
      return { value, relativeError, weight: 1 / (away + 0.01) ** 3, remoteness: Math.min(away / (length / 2), 1) };
    });
    const total = parts.reduce((sum, part) => sum + part.weight, 0);
    const weighted = (name: "value" | "relativeError") =>
      parts.reduce((sum, part) => sum + part.weight * part[name], 0) / total;
    return {
      value: weighted("value"),
      relativeError: weighted("relativeError"),
      remoteness: Math.min(...parts.map((part) => part.remoteness)),
    };
  };
}
