import { describeBlock } from "../domain/blocks.ts";
import type { Body, Figure } from "../domain/body.ts";
import {
  type Column,
  type ColumnResult,
  type EstimateKind,
  estimateInUse,
  type GeologyResult,
  type IsostaticModel,
  type Structure,
  type StructureResult,
} from "../domain/geology.ts";
import type { Plot, Series } from "../domain/plot.ts";
import { STRUCTURE_TYPES, type StructureTypeKey } from "../domain/structure-types.ts";
import { formatNumber, formatPercent, formatTick } from "../text.ts";
import { axisFor, curve } from "./plots.ts";
import { textTable } from "./text-table.ts";

export const FIGURE_NAMES: Record<Figure, string> = {
  outline: "The outline, with top and bottom",
  sheet: "Thin sheet",
  prism: "Rectangular prism",
  "vertical-cylinder": "Vertical cylinder",
  cone: "Inverted cone",
  hemisphere: "Hemisphere",
  sphere: "Sphere",
  "horizontal-cylinder": "Horizontal cylinder",
  "faulted-slab": "Faulted slab",
};

type Dimension = "radius" | "length" | "width" | "strike" | "throw";

/** Which of a body's dimensions each figure uses. */
export const FIGURE_DIMENSIONS: Record<Figure, Dimension[]> = {
  outline: [],
  sheet: [],
  prism: ["length", "width", "strike"],
  "vertical-cylinder": ["radius"],
  cone: ["radius"],
  hemisphere: ["radius"],
  sphere: [],
  "horizontal-cylinder": ["length", "strike"],
  "faulted-slab": ["length", "width", "strike", "throw"],
};

export const MODEL_NAMES: Record<IsostaticModel, string> = {
  "pratt-hayford": "Pratt-Hayford",
  "airy-heiskanen": "Airy-Heiskanen",
  "airy-woollard": "Airy-Woollard",
};

export const ESTIMATE_NAMES: Record<EstimateKind, string> = {
  empirical: "Table",
  analytical: "Body",
  column: "Crustal column",
};

export function describeType(key: StructureTypeKey): string {
  return `${STRUCTURE_TYPES[key].group}: ${STRUCTURE_TYPES[key].name}`;
}

export function describeBody(body: Body): string {
  const sizes = FIGURE_DIMENSIONS[body.figure].flatMap((name) =>
    body[name] === null ? [] : `${name} ${formatTick(body[name])}${name === "strike" ? "°" : " km"}`,
  );
  const layers = body.layers.map(({ bottom, contrast }) => `${formatTick(contrast)} g/cm³ to ${formatTick(bottom)} km`);
  const compensation = body.compensation > 0 ? [`${formatPercent(body.compensation)} compensated`] : [];
  return [FIGURE_NAMES[body.figure], ...sizes, `top at ${formatTick(body.top)} km`, ...layers, ...compensation].join(
    "; ",
  );
}

export function describeColumn({
  model,
  elevation,
  eroded,
  iceLost,
  crustDensity,
  mantleDensity,
  mohoDepth,
}: Column): string {
  const parts = [
    `${MODEL_NAMES[model]} column of ${formatTick(elevation)} m`,
    model === "airy-woollard" && `crust ${crustDensity} and mantle ${mantleDensity} g/cm³`,
    eroded > 0 && `${formatTick(eroded)} m eroded`,
    iceLost > 0 && `${formatTick(iceLost)} m of ice lost`,
    model !== "pratt-hayford" && mohoDepth !== null && `Moho at ${formatTick(mohoDepth)} km`,
  ];
  return parts.filter(Boolean).join("; ");
}

export function columnFacts({
  root,
  rootFromDensities,
  base,
  density,
  bouguer,
  freeAir,
  correction,
}: ColumnResult): [string, string][] {
  const compensation: [string, string][] =
    root === null
      ? [["Density of the column", `${formatNumber(density, 4)} g/cm³`]]
      : [
          ["Root increment ΔR", `${formatNumber(root, 2)} km`],
          ["Of that, from densities", `${formatNumber(rootFromDensities, 2)} km`],
          ["Moho depth", `${formatNumber(base, 2)} km`],
        ];
  return [
    ...compensation,
    ["Bouguer anomaly", `${formatNumber(bouguer, 1)} mGal`],
    ["Free-air anomaly", `${formatNumber(freeAir, 1)} mGal`],
    ["Correction", `${formatNumber(correction, 1)} mGal`],
  ];
}

export function structuresTable(structures: Structure[], geology: GeologyResult | null) {
  const valuesOf = ({ id }: Structure) => geology?.structures.find((result) => result.id === id)?.fullValues;
  const describeUse = (structure: Structure) => {
    const kind = estimateInUse(structure);
    return kind ? ESTIMATE_NAMES[kind] : "Nothing";
  };
  return textTable("Structures", structures, ({ id }) => id, {
    Structure: { text: ({ name }) => name },
    Type: { text: ({ type, overruled }) => (overruled ? "Overruled" : type ? describeType(type) : "") },
    "Table, mGal": { decimals: 1, number: (structure) => valuesOf(structure)?.empirical },
    "Body at centre, mGal": { decimals: 1, number: (structure) => valuesOf(structure)?.analytical },
    "Column, mGal": { decimals: 1, number: (structure) => valuesOf(structure)?.column },
    "Corrects by": { text: describeUse },
  });
}

/** The estimates side by side, as block means. */
export function structureBlocksTable({ blocks }: Pick<StructureResult, "blocks">) {
  return textTable(
    "Blocks of the structure",
    blocks.toSorted((a, b) => b.cover - a.cover),
    ({ id }) => id,
    {
      "Block centre": { text: ({ id }) => describeBlock(id) },
      "Covered, %": { decimals: 0, number: ({ cover }) => 100 * cover },
      "Table, mGal": { decimals: 1, number: ({ empirical }) => empirical },
      "Body, mGal": { decimals: 1, number: ({ analytical }) => analytical },
      "Column, mGal": { decimals: 1, number: ({ column }) => column },
    },
  );
}

export function bodyPlot({ profile, fullValues: { empirical } }: StructureResult): Plot | null {
  if (!profile) return null;
  const x = axisFor("Distance from the centre, across the strike, km", profile.distanceKm);
  const table: Series[] =
    empirical === null ? [] : [curve("Table, for a filled block", "secondary", x.range, [empirical, empirical])];
  return {
    title: "Point values of the body",
    x,
    y: axisFor("g_L, mGal", [0, empirical ?? 0, ...profile.milligals]),
    series: [curve("Body", "primary", profile.distanceKm, profile.milligals), ...table],
    dividers: [],
  };
}
