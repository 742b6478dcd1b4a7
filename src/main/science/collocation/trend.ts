import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { CollocationOptions } from "../../../shared/domain/collocation.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { REFERENCE_FIELD } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { createLocalCorrection } from "../geology/local-correction.ts";
import { interpolate } from "../grids/sampling.ts";
import type { Place } from "../kriging/points.ts";
import { smoothedRelief } from "../relief/smoothing.ts";
import { type MethodInput, provincesOf } from "../results/method-input.ts";

/** Km. Compensation spreads over several scales at once. */
const SCALES = [25, 50, 100, 250];
/** Km, for what is left beside a satellite model. */
const SHORT_SCALES = [12, 25];
const LEAST_COVER = 0.9;

/** mGal: how far, before any data, a province's level is thought to stray, and anything else in the trend. */
const [PROVINCE_SPREAD, FREE_SPREAD] = [4, 300];

/** mGal/km, for each of the heights. Together they make up some 100; held to a part each, they do not trade off wildly. */
const HEIGHT_SPREAD = 30;

/** A place with its height in metres, and its block if it has one. */
export interface Site extends Place {
  height: number;
  block: BlockResult | undefined;
}

/** One column of the trend. `spread` is the prior standard deviation of its coefficient. */
export interface Feature {
  name: string;
  spread: number;
  at(site: Site): number;
}

export interface Trend {
  /** In mGal, with no coefficient to fit: the satellite's Bouguer anomaly, and the geologic correction. */
  referenceAt(site: Site): number;
  geologyAt(site: Site): number;
  features: Feature[];
  warnings: string[];
}

const sampler = (grid: Grid) => (place: Place) => interpolate(grid, place.longitude, place.latitude);

export function createTrend(input: MethodInput, options: CollocationOptions, sites: Site[]): Trend {
  const reference = options.reference ? input.reference : null;
  const fields = fieldFeatures(input, options, sites);
  const features = [
    { name: "Constant, mGal", spread: FREE_SPREAD, at: () => 1 },
    ...(options.elevation ? elevationFeatures(input, reference?.height) : []),
    ...fields.features,
    // A satellite model has seen whatever is as wide as a province.
    ...(options.provinces && !reference ? provinceFeatures(input) : []),
  ];
  return {
    referenceAt: reference ? sampler(reference.bouguer) : () => 0,
    // It has seen most of a block's geology too, which must not be counted twice.
    geologyAt: options.geology && !reference ? createLocalCorrection(input.structures) : () => 0,
    features,
    warnings: fields.warnings,
  };
}

/** Heights in km. Beside a satellite model, only their departure from the heights that it has seen. */
function elevationFeatures({ nogap, terrain, settings }: MethodInput, seen: Grid | undefined): Feature[] {
  const scales = seen ? SHORT_SCALES : SCALES;
  const grids = smoothedRelief(terrain, extentOfTable(nogap), settings.conventions.density, scales);
  const base = seen ? sampler(seen) : () => 0;
  const feature = (name: string, heightAt: (site: Site) => number) => ({
    name: `${name}, mGal/km`,
    spread: HEIGHT_SPREAD,
    at: (site: Site) => (heightAt(site) - base(site)) / 1000,
  });
  return [
    feature("Height", (site) => site.height),
    ...grids.map((grid, index) => feature(`Height smoothed over ${scales[index]} km`, sampler(grid))),
  ];
}

/** Each field as departures from its mean at the data; where it has no value, it adds nothing. */
function fieldFeatures({ fields }: MethodInput, { omittedFields }: CollocationOptions, sites: Site[]) {
  const sample = evenSample(sites, 2000);
  const candidates = fields
    .filter(({ id }) => id !== REFERENCE_FIELD && !omittedFields.includes(id))
    .map(({ name, grid }) => {
      const values = sample.map(sampler(grid)).filter((value) => !Number.isNaN(value));
      const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
      const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
      const feature = {
        name: `${name}, mGal a unit`,
        spread: 50 / deviation,
        at: (site: Site) => sampler(grid)(site) - mean || 0,
      };
      return { name, feature, isUsable: values.length >= LEAST_COVER * sample.length && deviation > 0 };
    });
  return {
    features: candidates.filter(({ isUsable }) => isUsable).map(({ feature }) => feature),
    warnings: candidates
      .filter(({ isUsable }) => !isUsable)
      .map(({ name }) => `${name} is left out of the trend: it misses too many of the data, or does not vary.`),
  };
}

function provinceFeatures(input: MethodInput): Feature[] {
  const { named, provinceAt } = provincesOf(input);
  // Every feature of a site is asked for in turn, so its province is looked up once.
  let last: { site: Site; id: string } | undefined;
  const idAt = (site: Site) => {
    if (last?.site !== site) last = { site, id: provinceAt(site.longitude, site.latitude) };
    return last.id;
  };
  return named.slice(1).map(({ id, name }) => ({
    name: `${name}, mGal`,
    spread: PROVINCE_SPREAD,
    at: (site: Site) => Number(idAt(site) === id),
  }));
}
