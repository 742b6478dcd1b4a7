import type { BlockHeights, Estimate } from "../../../shared/domain/block-table.ts";
import { bouguerToFreeAir } from "../../../shared/domain/block-table.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { Settings } from "../../../shared/domain/records.ts";
import { NOTHING, type Prediction, type Terms } from "../../../shared/domain/results.ts";

/** What every method needs to finish a prediction. */
export interface Conversion {
  /** The Bouguer plate, mGal/m. */
  plate: number;
  /** mGal. An error of datum or scale is common to a survey, and so does not average out. */
  datumError: number;
}

export function conversionOf(settings: Settings): Conversion {
  return { plate: plateGradient(settings.conventions.density), datumError: settings.datumError };
}

export function sumOfTerms(terms: Estimate[]): Estimate {
  let value = 0;
  let variance = 0;
  for (const term of terms) {
    value += term.value;
    variance += term.error * term.error;
  }
  return { value, error: Math.sqrt(variance) };
}

/**
 * Adds up the terms, and then the plate (Wilcox 1974, 4.1-2). One error in the block's ODM moves the Bouguer
 * prediction by `sensitivity` and the plate by 0.1119 a metre, in opposite directions. So
 * E_F² = E_B² − (s e_H)² + ((s + 0.1119) e_H)², where 4.6-2 would count the two as independent.
 */
export function sumPrediction(
  block: BlockHeights,
  terms: Terms,
  sensitivity: number,
  { plate }: Conversion,
): Pick<Prediction, "terms" | "bouguer" | "freeAir"> {
  const { elevationError } = block;
  const bouguer = sumOfTerms(Object.values(terms));
  // Leave at least half of the variance, in case e_H is overstated.
  const otherVariance = Math.max(bouguer.error ** 2 - (sensitivity * elevationError) ** 2, bouguer.error ** 2 / 2);
  const error = Math.sqrt(otherVariance + ((sensitivity + plate) * elevationError) ** 2);
  return { terms, bouguer, freeAir: { value: bouguer.value + bouguerToFreeAir(block, plate), error } };
}

/** At sea it is the free-air mean that the data give, and the Bouguer mean that also carries the depth's error. */
export function sumPredictionAtSea(
  block: BlockHeights,
  ownTerms: Terms,
  { plate }: Conversion,
): Pick<Prediction, "terms" | "bouguer" | "freeAir"> {
  const { elevationError } = block;
  const { value, error } = sumOfTerms(Object.values(ownTerms));
  const terms = { ...ownTerms, basic: sumOfTerms([ownTerms.basic, { value: 0, error: plate * elevationError }]) };
  return {
    terms,
    bouguer: sumOfTerms(Object.values(terms)),
    freeAir: { value: value + bouguerToFreeAir(block, plate), error },
  };
}

/** Wilcox's E_F from his E_B, the same in every chapter. */
export function printedPair(bouguer: number, { elevationError }: BlockHeights, { plate }: Conversion) {
  return { bouguer, freeAir: Math.hypot(bouguer, plate * elevationError) };
}

/** For a method that has no one slope against elevation. `printedError` is Wilcox's E_B. */
export function predictionWithoutSlope(
  method: Prediction["method"],
  block: BlockHeights,
  { terms, printedError }: { terms: Terms; printedError: number },
  conversion: Conversion,
): Prediction {
  return {
    method,
    form: "odm",
    slope: NOTHING,
    ...sumPrediction(block, terms, 0, conversion),
    printedErrors: printedPair(printedError, block, conversion),
  };
}
