import { describeBlockSize } from "../domain/blocks.ts";
import { DEFAULT_MAP_ERROR, type GridRecord, type ModelRecord, type Source } from "../domain/records.ts";
import { countOf, formatCount, formatTick } from "../text.ts";

const USES: Record<Source["use"], string> = {
  data: "",
  check: ", held back as check values",
  flight: ", measured in flight",
  off: ", switched off",
};

const GRID_NAMES: Record<GridRecord["quantity"], string> = {
  elevation: "Elevation",
  field: "Field",
  bouguer: "Bouguer map",
  "free-air": "Free-air map",
  continued: "For altitude",
};

export const isAnomalyMap = ({ quantity }: GridRecord) => quantity === "bouguer" || quantity === "free-air";

/** "scaled by 1.001, shifted by −14 mGal"; empty if the source is as it was imported. */
export function describeAdjustment({ adjustment }: Source): string {
  const { scale = 1, shift = 0, error = null } = adjustment ?? {};
  return [
    scale !== 1 && `scaled by ${formatTick(scale)}`,
    shift !== 0 && `shifted by ${formatTick(shift)} mGal`,
    error !== null && `given an error of ${formatTick(error)} mGal`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function describeModel({ degree }: ModelRecord): string {
  return `Satellite model, to degree ${degree}`;
}

export function describeSource(source: Source): string {
  const { kind, count, options, use } = source;
  const noun = kind === "stations" ? "station" : `${describeBlockSize(options.blockSize ?? "1d")} mean`;
  return [countOf(count, noun) + USES[use], describeAdjustment(source)].filter(Boolean).join(", ");
}

export function describeGrid(grid: GridRecord): string {
  const { columns, rows, latitudeStep } = grid.geometry;
  const units: [number, string][] = [
    [latitudeStep, "°"],
    [latitudeStep * 60, "′"],
  ];
  const [step, unit] = units.find(([value]) => value > 0.999) ?? [latitudeStep * 3600, "″"];
  const what =
    GRID_NAMES[grid.quantity] + (isAnomalyMap(grid) ? ` good to ${grid.error ?? DEFAULT_MAP_ERROR} mGal` : "");
  return `${what}, ${formatCount(columns)} × ${formatCount(rows)} nodes at ${Number(step.toPrecision(3))}${unit}`;
}
