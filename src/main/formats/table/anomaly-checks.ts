import { wordsOf } from "./header-names.ts";
import type { Plan } from "./plan.ts";
import { quote, Tally } from "./wording.ts";

/** mGal. A whole table of anomalies below this is likelier to be in Gal or m/s². */
const SMALLEST_USUAL_RANGE = 0.5;
const FEWEST_TO_JUDGE = 3;

/** Anomalies cannot be checked against latitude and height, but some patterns in them are suspect. */
export class SuspectAnomalies {
  private count = 0;
  private largest = 0;
  private readonly zeros = new Tally();
  private readonly atOrigin = new Tally();

  inspect(
    { longitude, latitude, value: milligals }: Record<"longitude" | "latitude" | "value", number>,
    line: number,
  ): void {
    this.count++;
    this.largest = Math.max(this.largest, Math.abs(milligals));
    if (milligals === 0) this.zeros.add(line);
    if (longitude === 0 && latitude === 0) this.atOrigin.add(line);
  }

  warnings(): string[] {
    const check = 'Check that 0 does not stand for "missing".';
    const warnings = this.atOrigin.warnings((rows) => `The position is 0°, 0° in ${rows}. ${check}`);
    if (this.zeros.count >= FEWEST_TO_JUDGE && this.zeros.count > this.count / 10) {
      warnings.push(...this.zeros.warnings((rows) => `The anomaly is exactly 0 in ${rows}. ${check}`));
    }
    if (this.count >= FEWEST_TO_JUDGE && this.largest > 0 && this.largest < SMALLEST_USUAL_RANGE) {
      warnings.push(`No anomaly reaches ${SMALLEST_USUAL_RANGE} mGal. Check the gravity unit (--gravity-unit).`);
    }
    return warnings;
  }
}

export function completeBouguerWarnings({ columns: { bouguer } }: Plan): string[] {
  if (!bouguer || !/\bcba|complete/.test(wordsOf(bouguer.name))) return [];
  const consequence = "They are used as simple ones, so terrain corrections remain in the free-air anomalies.";
  return [`Column ${quote(bouguer.name)} seems to hold complete Bouguer anomalies. ${consequence}`];
}
