import { median } from "d3-array";
import { describeLatitude, describeLongitude } from "../../../shared/domain/blocks.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { EvenSample } from "../../../shared/even-sample.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";

/** Stations favour valleys, so a true survey lies somewhat below a coarse grid; these limits lie beyond that. */
const SYSTEMATIC_LIMIT_METRES = 250;
export const BLUNDER_METRES = 1000;
const MOST_SORTED = 20_000;
const FEET_PER_METRE = 1 / 0.3048;

/** Warns where station heights and the elevation grid cannot both be right. */
export class HeightCheck {
  private readonly sample = new EvenSample<{ height: number; misfit: number }>(MOST_SORTED);
  private outliers = 0;
  private worst = { size: 0, longitude: 0, latitude: 0 };

  add({ longitude, latitude, height, heightMisfit }: ReducedStations): this {
    for (let index = 0; index < height.length; index++) {
      const misfit = heightMisfit[index];
      if (Number.isNaN(misfit)) continue;
      if (this.sample.wantsNext()) this.sample.keep({ height: height[index], misfit });
      const size = Math.abs(misfit);
      if (size > BLUNDER_METRES) this.outliers++;
      if (size > this.worst.size) this.worst = { size, longitude: longitude[index], latitude: latitude[index] };
    }
    return this;
  }

  warnings(): string[] {
    const typical = median(this.sample.items, ({ misfit }) => Math.abs(misfit)) ?? 0;
    if (typical > SYSTEMATIC_LIMIT_METRES) {
      const finding = `Station heights disagree with the elevation grid by ${formatNumber(typical, 0)} m (median).`;
      return [`${finding} ${this.likelyCause()}`];
    }
    if (this.outliers === 0) return [];
    const place = `${describeLatitude(this.worst.latitude)}, ${describeLongitude(this.worst.longitude)}`;
    return [
      `Heights disagree with the elevation grid by over ${BLUNDER_METRES} m at ${countOf(this.outliers, "station")} ` +
        `(most at ${place}). That is a blunder or very rugged ground.`,
    ];
  }

  private likelyCause(): string {
    const ratio = median(this.sample.items, ({ height, misfit }) => height / (height - misfit)) ?? 1;
    return Math.abs(ratio / FEET_PER_METRE - 1) < 0.25
      ? "They are about 3.3 times the grid's: are they in feet?"
      : "Check the height unit, the order of longitude and latitude, and the grid.";
  }
}
