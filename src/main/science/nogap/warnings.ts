import type { Derivation } from "../../../shared/domain/nogap.ts";
import { describeFallback } from "../../../shared/present/derivation.ts";

/** Beyond this many, provinces that fall back are counted and not named. */
const MOST_NAMED = 3;

/** Which lines are not a province's own, and which of the analyst's choices could not be followed. */
export function describeLines(derivations: Derivation[]): string[] {
  const [wholeRegion, ...provinces] = derivations;
  const fallingBack = provinces.filter(({ line, predictedCount }) => line !== "own" && predictedCount > 0);
  const named = fallingBack.length > MOST_NAMED ? [] : fallingBack;
  const messages = [wholeRegion, ...named].flatMap((derivation) => describeFallback(derivation) ?? []);
  if (fallingBack.length > MOST_NAMED) {
    messages.push(
      `${fallingBack.length} provinces lack a line of their own and fall back on a wider one or the average.`,
    );
  }
  const inUse = derivations.filter(({ line }) => line === "own");
  return [...messages, ...inUse.flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`))];
}
