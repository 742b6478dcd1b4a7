import { describeBlockSize } from "../domain/blocks.ts";
import type { GridRecord, Source } from "../domain/records.ts";
import { countOf, formatCount } from "../text.ts";

const USES: Record<Source["use"], string> = { data: "", check: ", held back as check values", off: ", switched off" };

export function describeSource({ kind, count, options, use }: Source): string {
  const noun = kind === "stations" ? "station" : `${describeBlockSize(options.blockSize ?? "1d")} mean`;
  return countOf(count, noun) + USES[use];
}

export function describeGrid({ quantity, geometry: { columns, rows, latitudeStep } }: GridRecord): string {
  const units: [number, string][] = [
    [latitudeStep, "°"],
    [latitudeStep * 60, "′"],
  ];
  const [step, unit] = units.find(([value]) => value > 0.999) ?? [latitudeStep * 3600, "″"];
  const what = quantity === "elevation" ? "Elevation" : "Field";
  return `${what}, ${formatCount(columns)} × ${formatCount(rows)} nodes at ${Number(step.toPrecision(3))}${unit}`;
}
