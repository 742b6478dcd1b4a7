import type { BlockData, Estimate } from "../../../shared/domain/block-table.ts";
import { bouguerToFreeAir } from "../../../shared/domain/block-table.ts";
import { localElevationCorrection, localElevationGradient } from "../../../shared/domain/corrections.ts";
import { type FormFit, lineWeight } from "../../../shared/domain/nogap.ts";
import type { ElevationForm, Predictor } from "../../../shared/domain/records.ts";
import { type BlockFlag, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { bandAt } from "../regression/bands.ts";
import { type Conversion, printedPair, sumOfTerms, sumPrediction } from "../results/sums.ts";
import { driverAt } from "./band-fit.ts";
import { realError } from "./fallback.ts";

/** mGal/m, times ME₁ (Wilcox 1974, 5.1-1). */
export const AVERAGE_SLOPE = -0.0894;

/** mGal: the rms of 1° free-air means over the world, √841 (Heiskanen and Moritz 1967). */
export const SEA_ERROR = 29;

/** The weight of a block's own ODM in each form of mean elevation. */
const OWN_WEIGHT: Record<ElevationForm, number> = { odm: 1, me1: 2 / 10, me2: 4 / 16 };
/** The error of each form when its nine ODMs each have an independent error of 1. */
export const ERROR_FACTOR: Record<ElevationForm, number> = { odm: 1, me1: Math.sqrt(12) / 10, me2: 6 / 16 };

/** The regional part of a prediction: what a line, fitted or average, says of a block. */
export interface RegionalEstimate {
  form: ElevationForm;
  /** mGal/m. */
  slope: number;
  /** e_β, as appendix D gives it. */
  printedSlopeError: number;
  basic: Estimate;
  regional: Estimate;
  scatter: number;
  flags: BlockFlag[];
}

export function estimateByLine(block: BlockData, { form, bands }: FormFit, predictor: Predictor): RegionalEstimate {
  const height = block[form];
  const band = bandAt(bands, height);
  const { line, regional } = band;
  const driver = driverAt(band, block, form, predictor);
  const flags: BlockFlag[] = [];
  if (height < bands[0].line.lowestHeight || height > bands[bands.length - 1].line.highestHeight) {
    flags.push("extrapolated");
  }
  if (driver === null) flags.push("no-field");
  return {
    form,
    slope: line.beta,
    printedSlopeError: line.betaError,
    basic: { value: line.alpha + line.beta * height, error: realError(band, lineWeight(line, height)) },
    regional:
      regional && driver
        ? { value: regional.coefficient * driver, error: realError(band, regional.weight * driver ** 2) }
        : NOTHING,
    // Without the field, the scatter that it would have explained is back.
    scatter: Math.max(band.expectedScatter, driver === null ? (regional?.scatterBefore ?? 0) : 0),
    flags,
  };
}

/**
 * The average predictors were fitted to simple Bouguer anomalies, and count on g_E. This brings one to the footing of a
 * block whose anomalies are complete.
 */
export function averageToComplete(block: BlockData): number {
  if (block.terrainTerm === undefined) return 0;
  return block.terrainTerm + localElevationCorrection({ ...block, terrainTerm: undefined }, "me1");
}

export function estimateByAverage(block: BlockData, scatter: number): RegionalEstimate {
  const basic = { value: AVERAGE_SLOPE * block.me1 + averageToComplete(block), error: 0 };
  return { form: "me1", slope: AVERAGE_SLOPE, printedSlopeError: 0, basic, regional: NOTHING, scatter, flags: [] };
}

/** Δg_B = BP + g_R + g_L + g_E, and Δg_F = Δg_B + plate × ODM (Wilcox 1974, 4.1-1 and 4.1-2). */
export function predictOnLand(
  block: BlockData,
  method: Prediction["method"],
  estimate: RegionalEstimate,
  geologic: Estimate | null,
  conversion: Conversion,
): Prediction {
  const { form, basic, regional } = estimate;
  const terms = {
    basic,
    regional,
    geologic: geologic ?? NOTHING,
    // The control has the same elevation errors as this block, so their effect on g_E is in the scatter already.
    elevation: { value: localElevationCorrection(block, form), error: 0 },
    scatter: { value: 0, error: estimate.scatter },
  };
  return {
    method,
    form,
    slope: { value: estimate.slope, error: estimate.printedSlopeError },
    ...sumPrediction(block, terms, elevationSensitivity(block, form, estimate.slope), conversion),
    printedErrors: printedErrors(block, estimate, terms.geologic, conversion),
  };
}

/** NOGAP is a continental method. At sea the estimate is isostatic balance: a free-air anomaly of zero. */
export function predictAtSea(block: BlockData, geologic: Estimate | null, conversion: Conversion): Prediction {
  const terms = {
    basic: { value: -bouguerToFreeAir(block, conversion.plate), error: conversion.plate * block.elevationError },
    regional: NOTHING,
    geologic: geologic ?? NOTHING,
    elevation: NOTHING,
    scatter: { value: 0, error: SEA_ERROR },
  };
  const [bouguer, freeAir] = [sumOfTerms(Object.values(terms)), sumOfTerms([terms.geologic, terms.scatter])];
  return { method: "sea-zero", form: "odm", slope: NOTHING, terms, bouguer, freeAir, printedErrors: null };
}

/** How far a prediction on this form moves, in mGal, for each metre by which the block's own ODM is wrong. */
export function elevationSensitivity(block: BlockData, form: ElevationForm, slope: number): number {
  return slope * OWN_WEIGHT[form] + localElevationGradient(block) * (1 - OWN_WEIGHT[form]);
}

/** 4.6-1 to 4.6-4 as printed, with e_R and e_L the errors of the corrections that were applied. */
function printedErrors(block: BlockData, estimate: RegionalEstimate, geologic: Estimate, conversion: Conversion) {
  const { form, slope, printedSlopeError, regional } = estimate;
  const { elevationError } = block;
  const formError = ERROR_FACTOR[form] * elevationError;
  const basicError = Math.hypot(block[form] * printedSlopeError, slope * formError);
  const localElevationError =
    form === "odm" || block.terrainTerm !== undefined ? 0 : 0.01 * Math.hypot(elevationError, formError);
  const bouguer = Math.hypot(basicError, regional.error, geologic.error, localElevationError);
  return printedPair(bouguer, block, conversion);
}
