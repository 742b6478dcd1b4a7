import { isSeaBlock } from "../domain/block-table.ts";
import { localElevationCorrection } from "../domain/corrections.ts";
import { type DmaacCode, METHOD_NAMES, type MethodName } from "../domain/methods.ts";
import { type Province, REFERENCE_FIELD } from "../domain/records.ts";
import type { BlockFlag, BlockResult, PredictionMethod } from "../domain/results.ts";
import { formatNumber } from "../text.ts";
import { METHOD_LABELS } from "./methods.ts";

export interface NumericQuantity {
  label: string;
  /** Short, for the head of a column; may hold subscripts. */
  symbol: string;
  unit: string;
  decimals: number;
  scale: "sequential" | "diverging" | "magnitude";
  read(block: BlockResult): number | null;
}

export interface Category {
  key: string;
  label: string;
  colour: string;
}

export interface CategoricalQuantity {
  label: string;
  symbol: string;
  scale: "categorical";
  categoriesOf(provinces: Province[]): Category[];
  keyOf(block: BlockResult): string | null;
}

export type Quantity = NumericQuantity | CategoricalQuantity;

function numeric(unit: string, decimals: number) {
  return (label: string, symbol: string, scale: NumericQuantity["scale"], read: NumericQuantity["read"]) =>
    ({ label, symbol, unit, decimals, scale, read }) satisfies NumericQuantity;
}

const milligals = numeric("mGal", 1);
const metres = numeric("m", 0);

export const ROLE_NAMES: Record<BlockResult["role"], string> = {
  control: "Control",
  excluded: "Left out",
  measured: "Measured at sea",
  prediction: "Prediction",
};

const ROLE_COLOURS: Record<BlockResult["role"], string> = {
  control: "#2a7fc1",
  excluded: "#8b5fbf",
  measured: "#56c1c9",
  prediction: "#eda23b",
};

export const DMAAC_NAMES: Record<DmaacCode, string> = {
  "3": "Bouguer map",
  "4": "Free-air map",
  "6": "Geophysical correlation",
  "8": "Extrapolation by depth",
  "9": "Received from others",
  A: "Average of smaller blocks",
  M: "Modified average",
};

const OWN_COLOURS: Partial<Record<MethodName, string>> = { collocation: "#c48fd6", grade: "#6aa84f" };

const dmaacEntry = (code: DmaacCode, colour: string) => [`${code}: ${DMAAC_NAMES[code]}`, colour];

const METHODS = {
  blend: ["Blend with collocation", "#3d3f94"],
  pinned: ["Pinned value", "#e6007e"],
  "dmaac-3": dmaacEntry("3", "#8c613c"),
  "dmaac-4": dmaacEntry("4", "#c9a27e"),
  "dmaac-6": dmaacEntry("6", "#eda23b"),
  "dmaac-8": dmaacEntry("8", "#56c1c9"),
  "dmaac-9": dmaacEntry("9", "#27508f"),
  "dmaac-A": dmaacEntry("A", "#4fb286"),
  "dmaac-M": dmaacEntry("M", "#2a7fc1"),
  "modified-average": ["Modified average", "#2a7fc1"],
  simple: ["Simple average", "#2a7fc1"],
  "known-mean": ["Known mean", "#27508f"],
  stations: ["Prediction and stations", "#4fb286"],
  nogap: ["NOGAP", "#eda23b"],
  "nogap-wider": ["NOGAP, wider line", "#d9642b"],
  "average-predictor": ["Average predictor", "#a8366f"],
  // These are seldom on one map, so three colours do.
  ...(Object.fromEntries(
    METHOD_NAMES.filter((method) => method !== "nogap" && method !== "average-predictor").map((method) => [
      method,
      [METHOD_LABELS[method], OWN_COLOURS[method] ?? "#7b5bc4"],
    ]),
  ) as Record<Exclude<MethodName, "nogap" | "average-predictor">, string[]>),
  "sea-zero": ["Sea: free-air zero", "#a7bccb"],
};

function methodKey(method: BlockResult["method"]): keyof typeof METHODS {
  return method.endsWith("+stations") ? "stations" : (method as Exclude<typeof method, `${PredictionMethod}+stations`>);
}

export function describeMethod(method: BlockResult["method"]): string {
  return METHODS[methodKey(method)][0];
}

export const FLAG_NAMES: Record<BlockFlag, string> = {
  extrapolated: "Beyond the control's range",
  coastal: "Part sea",
  "no-profile": "No profile crosses it",
  "no-field": "No value of the field",
  "no-sea-data": "No data offshore near it",
};

const PROVINCE_COLOURS = [
  "#4e79a7",
  "#f28e2b",
  "#59a14f",
  "#e15759",
  "#b07aa1",
  "#76b7b2",
  "#edc948",
  "#9c755f",
  "#ff9da7",
];

export function provinceColour(index: number): string {
  return PROVINCE_COLOURS[index % PROVINCE_COLOURS.length];
}

const onLand = (read: NumericQuantity["read"]) => (block: BlockResult) => (isSeaBlock(block) ? null : read(block));

/** Whatever can be said of a block: each can colour the map and be a column of a table. */
export const QUANTITIES = {
  bouguer: milligals("Bouguer anomaly", "Δg_B", "sequential", (block) => block.bouguer.value),
  bouguerError: milligals("Bouguer error", "E_B", "magnitude", (block) => block.bouguer.error),
  freeAir: milligals("Free-air anomaly", "Δg_F", "diverging", (block) => block.freeAir.value),
  freeAirError: milligals("Free-air error", "E_F", "magnitude", (block) => block.freeAir.error),
  printedError: milligals("Bouguer error as the source gives it", "E_B printed", "magnitude", (block) =>
    block.measuredWeight < 1 ? (block.prediction.printedErrors?.bouguer ?? null) : null,
  ),
  measured: milligals(
    "Measured Bouguer mean",
    "Measured Δg_B",
    "sequential",
    ({ measured }) => measured?.bouguer.value ?? null,
  ),
  measuredError: milligals(
    "Error of the measured mean",
    "σ",
    "magnitude",
    ({ measured }) => measured?.bouguer.error ?? null,
  ),
  predicted: milligals(
    "Predicted Bouguer mean",
    "Predicted Δg_B",
    "sequential",
    (block) => block.prediction.bouguer.value,
  ),
  residual: milligals("Residual: measured less predicted", "Residual", "diverging", ({ role, measured, prediction }) =>
    measured && (role === "control" || role === "excluded") ? measured.bouguer.value - prediction.bouguer.value : null,
  ),
  miss: milligals("Result less check value", "Less check", "diverging", ({ check, bouguer }) =>
    check === null ? null : bouguer.value - check,
  ),
  basic: milligals(
    "Basic predictor",
    "BP",
    "sequential",
    onLand((block) => block.prediction.terms.basic.value),
  ),
  regional: milligals(
    "Regional correction",
    "g_R",
    "diverging",
    onLand((block) => block.prediction.terms.regional.value),
  ),
  distant: milligals(
    "Distant compensation",
    "g_DC",
    "diverging",
    (block) => block.prediction.terms.distant?.value ?? null,
  ),
  geologic: milligals(
    "Local geologic correction",
    "g_L",
    "diverging",
    (block) => block.prediction.terms.geologic.value || null,
  ),
  localElevation: milligals(
    "Local elevation correction",
    "g_E",
    "diverging",
    onLand((block) => block.prediction.terms.elevation.value),
  ),
  localElevation1: milligals(
    "Local elevation correction on ME₁",
    "g_E on ME₁",
    "diverging",
    onLand((block) => localElevationCorrection(block, "me1")),
  ),
  localElevation2: milligals(
    "Local elevation correction on ME₂",
    "g_E on ME₂",
    "diverging",
    onLand((block) => localElevationCorrection(block, "me2")),
  ),
  elevation: metres("Mean elevation", "Elevation", "sequential", (block) => block.elevation),
  elevationError: metres("Error of the mean elevation", "e_H", "magnitude", (block) => block.elevationError),
  odm: metres(
    "ODM",
    "ODM",
    "sequential",
    onLand((block) => block.odm),
  ),
  me1: metres(
    "ME₁",
    "ME₁",
    "sequential",
    onLand((block) => block.me1),
  ),
  me2: metres(
    "ME₂",
    "ME₂",
    "sequential",
    onLand((block) => block.me2),
  ),
  stations: numeric("", 0)("Stations", "Stations", "magnitude", (block) => block.stations || null),
  coverage: numeric("%", 0)("Coverage", "Coverage", "magnitude", (block) => 100 * block.coverage || null),
  role: {
    label: "Control or prediction",
    symbol: "Role",
    scale: "categorical",
    categoriesOf: () =>
      (["control", "excluded", "measured", "prediction"] as const).map((key) => ({
        key,
        label: ROLE_NAMES[key],
        colour: ROLE_COLOURS[key],
      })),
    keyOf: (block) => (isSeaBlock(block) && block.role === "prediction" ? null : block.role),
  },
  method: {
    label: "Method",
    symbol: "Method",
    scale: "categorical",
    categoriesOf: () => Object.entries(METHODS).map(([key, [label, colour]]) => ({ key, label, colour })),
    keyOf: (block) => methodKey(block.method),
  },
  extrapolated: {
    label: "Extrapolation",
    symbol: "Extrapolation",
    scale: "categorical",
    categoriesOf: () => [{ key: "extrapolated", label: FLAG_NAMES.extrapolated, colour: "#d9642b" }],
    keyOf: (block) => (block.role === "prediction" && block.flags.includes("extrapolated") ? "extrapolated" : null),
  },
  crossed: {
    label: "Crossed by a profile",
    symbol: "Profile",
    scale: "categorical",
    categoriesOf: () => [
      { key: "crossed", label: "Crossed", colour: "#7b5bc4" },
      { key: "missed", label: "Not crossed, to be predicted", colour: "#eda23b" },
    ],
    keyOf: ({ prediction, flags, role }) =>
      prediction.method === "gain"
        ? "crossed"
        : flags.includes("no-profile") && role === "prediction"
          ? "missed"
          : null,
  },
  province: {
    label: "Province",
    symbol: "Province",
    scale: "categorical",
    categoriesOf: (provinces) =>
      provinces.map(({ id, name }, index) => ({ key: id, label: name, colour: provinceColour(index) })),
    keyOf: (block) => block.provinceId,
  },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;

/** An imported field, or the satellite model's Bouguer anomaly, as a quantity. */
export function fieldQuantity(gridId: string, name: string): NumericQuantity {
  const create = gridId === REFERENCE_FIELD ? milligals : numeric("", 2);
  return create(name, "Field", "sequential", (block) => block.fields[gridId] ?? null);
}

export function titleOf(quantity: Quantity): string {
  return quantity.scale === "categorical" || !quantity.unit ? quantity.label : `${quantity.label}, ${quantity.unit}`;
}

/** Returns a function that gives a block's value as text, without its unit; empty where it has none. */
export function createFormatter(quantity: Quantity, provinces: Province[]): (block: BlockResult) => string {
  if (quantity.scale === "categorical") {
    const labels = new Map(quantity.categoriesOf(provinces).map(({ key, label }) => [key, label]));
    return (block) => labels.get(quantity.keyOf(block) ?? "") ?? "";
  }
  return (block) => {
    const value = quantity.read(block);
    return value === null ? "" : formatNumber(value, quantity.decimals);
  };
}
