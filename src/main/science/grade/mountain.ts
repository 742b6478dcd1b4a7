import { range } from "d3-array";
import type { Position } from "../../../shared/domain/geometry.ts";
import { type Pair, type PairProfile, regionalPart } from "../../../shared/domain/grade.ts";
import { distanceKm, localPlane } from "../../../shared/domain/sphere.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { createNearest } from "../kriging/point-tree.ts";
import type { Place } from "../kriging/points.ts";
import { type Sample, summariseCovariance } from "../kriging/samples.ts";
import { valueByLines } from "./correlations.ts";
import type { Fields } from "./fields.ts";
import type { ProvinceModel } from "./province-model.ts";
import type { Site } from "./sites.ts";
import { bouguerOf } from "./targets.ts";

const INTERVALS = 12;
/** Along a pair, the field may stray this many times the difference between its ends beyond either of them. */
const MOST_OVERSHOOT = 1;
/** An added point is less sure than a station: its variance is this share of the residuals'. */
const ADDED_POINT_VARIANCE = 0.25;

const SUGGESTED = { most: 12, shortestKm: 20, longestKm: 150, leastCosine: Math.cos(Math.PI / 6) };

export interface Mountains {
  sites: Site[];
  fields: Fields;
  modelOf(place: Place): ProvinceModel;
}

const positionOf = ({ longitude, latitude }: Place): Position => [longitude, latitude];

/**
 * The mountain modification (Wilcox 1974, 6.4). Between two stations, the anomaly is interpolated in the field P and not
 * in distance: Δg = Δg₁ + (Δg₂ − Δg₁)(P − P₁) / (P₂ − P₁). The added points then join the stations in the contouring.
 */
export function interpolatePairs(pairs: Pair[], mountains: Mountains) {
  const nearest = createNearest(mountains.sites);
  return pairs.map((pair) => {
    const [first, second] = pair.map(
      ([longitude, latitude]) => mountains.sites[nearest({ longitude, latitude }, 1)[0]],
    );
    return interpolatePair(first, second, mountains);
  });
}

function interpolatePair(first: Site, second: Site, { fields, modelOf }: Mountains) {
  const plane = localPlane(positionOf(first));
  const [east, north] = plane.offsetOf(second.longitude, second.latitude);
  const fractions = range(INTERVALS + 1).map((step) => step / INTERVALS);
  const places = fractions.map((fraction): Place => {
    const [longitude, latitude] = plane.positionOf(fraction * east, fraction * north);
    return { longitude, latitude };
  });
  const values = [first.fields, ...places.slice(1, -1).map(fields.at), second.fields];
  const model = modelOf(places[INTERVALS / 2]);

  // For each target, how far along the way from the first station's field value to the second's each place is.
  const shares = model.fits.map(({ chosen: { fieldId } }) =>
    values.map((each) => (each[fieldId] - first.fields[fieldId]) / (second.fields[fieldId] - first.fields[fieldId])),
  );
  const isSound = shares.flat().every((share) => share >= -MOST_OVERSHOOT && share <= 1 + MOST_OVERSHOOT);
  const byLine = values.map((each) => valueByLines(model.fits, each).bouguer);
  const interpolated = (step: number) =>
    model.fits.map(({ target, chosen }, index) => {
      const [from, to] = [first, second].map((site) => site.targets[target] - regionalPart(chosen, site.fields));
      return from + shares[index][step] * (to - from) + regionalPart(chosen, values[step]);
    });
  const bouguer = places.map((_, step) => bouguerOf(interpolated(step)));
  const { fieldId } = model.fits[0].chosen;
  const profile: PairProfile = {
    ends: [positionOf(first), positionOf(second)],
    fieldId,
    distances: fractions.map((fraction) => fraction * Math.hypot(east, north)),
    field: values.map((each) => each[fieldId]),
    bouguer: isSound ? bouguer : [],
    byLine,
    problem: isSound ? null : describeProblem(first === second, shares.flat()),
  };
  const noise = ADDED_POINT_VARIANCE * summariseCovariance(model.covariance).sill;
  const added: Sample[] = places
    .map((place, step) => ({ ...place, value: bouguer[step] - byLine[step], noise }))
    .slice(1, -1);
  return { profile, model, added: isSound ? added : [] };
}

function describeProblem(isOneStation: boolean, shares: number[]): string {
  if (isOneStation) return "Both ends are nearest to the same station.";
  const cause = shares.some(Number.isNaN)
    ? "has no value, or no change, along it"
    : "varies far more along it than between its ends";
  return `The field ${cause}, so nothing can be interpolated. Choose stations on either side of the structure.`;
}

/** Pairs of neighbouring stations that run up the field's slope, and so across the structure, where it changes most. */
export function suggestPairs(mountains: Mountains): Pair[] {
  const { sites, fields, modelOf } = mountains;
  const nearest = createNearest(sites);
  const candidates = evenSample(sites, 1500).flatMap((first) => {
    const { fits } = modelOf(first);
    const { fieldId } = fits[0].chosen;
    const rise = (second: Site) =>
      Math.abs(valueByLines(fits, second.fields).bouguer - valueByLines(fits, first.fields).bouguer);
    const neighbours = nearest(first, 7).map((index) => sites[index]);
    return neighbours
      .filter(
        (second) =>
          second.provinceId === first.provinceId &&
          crossesStructure(first, second, (place) => fields.at(place)[fieldId]),
      )
      .map((second) => ({ first, second, rise: rise(second) }));
  });

  const pairs: Pair[] = [];
  const usedBlocks = new Set<string>();
  for (const { first, second } of candidates.sort((a, b) => b.rise - a.rise)) {
    if (pairs.length === SUGGESTED.most) break;
    if (usedBlocks.has(first.blockId) || usedBlocks.has(second.blockId)) continue;
    if (interpolatePair(first, second, mountains).profile.problem) continue;
    usedBlocks.add(first.blockId).add(second.blockId);
    pairs.push([positionOf(first), positionOf(second)]);
  }
  return pairs;
}

function crossesStructure(first: Site, second: Site, fieldAt: (place: Place) => number): boolean {
  const length = distanceKm(positionOf(first), positionOf(second));
  if (length < SUGGESTED.shortestKm || length > SUGGESTED.longestKm) return false;
  const plane = localPlane(positionOf(first));
  const [east, north] = plane.offsetOf(second.longitude, second.latitude);
  const sample = (along: number, across: number) => {
    const [longitude, latitude] = plane.positionOf(along * east + across * north, along * north - across * east);
    return fieldAt({ longitude, latitude });
  };
  const [alongChange, acrossChange] = [sample(1, 0) - sample(0, 0), sample(0.5, 0.5) - sample(0.5, -0.5)];
  return Math.abs(alongChange) > SUGGESTED.leastCosine * Math.hypot(alongChange, acrossChange);
}
