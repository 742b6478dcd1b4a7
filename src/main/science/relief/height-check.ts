import { maxIndex, median } from "d3-array";
import { describeLatitude, describeLongitude } from "../../../shared/domain/blocks.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import { everyNth } from "../columns.ts";

/** Stations favour valleys, so a true survey lies somewhat below a coarse grid; these limits lie beyond that. */
const SYSTEMATIC_LIMIT_METRES = 250;
const SINGLE_LIMIT_METRES = 1000;
const MOST_SORTED = 50_000;
const FEET_PER_METRE = 1 / 0.3048;

/** Warns where station heights and the elevation grid cannot both be right. */
export function checkHeights({ longitude, latitude, height, heightMisfit }: ReducedStations): string[] {
  const stride = Math.ceil(height.length / MOST_SORTED) || 1;
  const misfits = everyNth(heightMisfit, stride);
  const typical = median(misfits, Math.abs) ?? 0;
  if (typical > SYSTEMATIC_LIMIT_METRES) {
    const ratio = median(everyNth(height, stride), (value, index) => value / (value - misfits[index])) ?? 1;
    const likelyCause =
      Math.abs(ratio / FEET_PER_METRE - 1) < 0.25
        ? "They are about 3.3 times the grid's: are they in feet?"
        : "Check the height unit, the order of longitude and latitude, and the grid.";
    return [
      `Station heights disagree with the elevation grid by ${formatNumber(typical, 0)} m (median). ${likelyCause}`,
    ];
  }
  let outliers = 0;
  for (let index = 0; index < heightMisfit.length; index++) {
    if (Math.abs(heightMisfit[index]) > SINGLE_LIMIT_METRES) outliers++;
  }
  if (outliers === 0) return [];
  const worst = maxIndex(heightMisfit, Math.abs);
  const place = `${describeLatitude(latitude[worst])}, ${describeLongitude(longitude[worst])}`;
  return [
    `Heights disagree with the elevation grid by over ${SINGLE_LIMIT_METRES} m at ${countOf(outliers, "station")} ` +
      `(most at ${place}). That is a blunder or very rugged ground.`,
  ];
}
