export interface StructureType {
  group: string;
  name: string;
  /** mGal, for a structure that fills a 1° block. */
  correction: number;
  /** Metres of sediment at which the correction is reached; less gives less, in proportion. */
  fullThickness?: number;
  /** An abnormal basin takes the mean of this figure, in mGal, and the correction for its sediment. */
  abnormal?: number;
}

const FEET = 0.3048;
const [IGNEOUS, BASINS, GEOSYNCLINES, ABNORMAL] = [
  "Igneous",
  "Small to medium basin",
  "Large geosynclinal basin",
  "Abnormal basin",
];
const [GRABEN, UPLIFTS, IMBALANCE] = ["Graben", "Uplift", "Isostatic imbalance"];

const YOUNG = { correction: -20, fullThickness: 10_000 * FEET };
const OLD = { correction: -20, fullThickness: 20_000 * FEET };

/** Wilcox's (1974) tables 4-5 and 4-6, under his item numbers. Projects store these keys. */
const TYPES = {
  "1a": { group: IGNEOUS, name: "large granitic batholith", correction: -50 },
  "1b": { group: IGNEOUS, name: "other granitic body", correction: -20 },
  "1c": { group: IGNEOUS, name: "ultrabasic intrusive", correction: 20 },
  "1d": { group: IGNEOUS, name: "Tertiary extrusion", correction: -10 },
  "1e": { group: IGNEOUS, name: "trapped basic extrusives", correction: 40 },
  "2a1": { group: BASINS, name: "Cenozoic or Cretaceous clastics", ...YOUNG },
  "2a2": { group: BASINS, name: "early Mesozoic or Palaeozoic", ...OLD },
  "2a3": { group: BASINS, name: "carbonates", correction: 0 },
  "2b1": { group: GEOSYNCLINES, name: "Cenozoic clastics", correction: -10, fullThickness: 20_000 * FEET },
  "2b2": { group: GEOSYNCLINES, name: "older clastics", correction: 0 },
  "2b3": { group: GEOSYNCLINES, name: "carbonates", correction: 0 },
  // The table gives +20 both on a shield and between mountains, so only the fill tells these apart.
  "2c-young": { group: ABNORMAL, name: "Cenozoic or Cretaceous clastics", ...YOUNG, abnormal: 20 },
  "2c-old": { group: ABNORMAL, name: "early Mesozoic or Palaeozoic", ...OLD, abnormal: 20 },
  "2c-carbonate": { group: ABNORMAL, name: "carbonates", correction: 0, abnormal: 20 },
  "3a1": { group: GRABEN, name: "major, between mountains", correction: -40 },
  "3a2": { group: GRABEN, name: "major, not in mountains", correction: -50 },
  "3b": { group: GRABEN, name: "minor", correction: -20 },
  "4a1": { group: UPLIFTS, name: "major horst, between mountains", correction: 30 },
  "4a2": { group: UPLIFTS, name: "major horst, not in mountains", correction: 40 },
  "4a3": { group: UPLIFTS, name: "minor horst", correction: 20 },
  "4b1": { group: UPLIFTS, name: "abnormal, on a shield", correction: -30 },
  "4b2": { group: UPLIFTS, name: "plateau of eustatic uplift", correction: -15 },
  // Printed as 0 to +20.
  "4c": { group: UPLIFTS, name: "not fault-bounded", correction: 10 },
  "5a1": { group: IMBALANCE, name: "folded range, Mesozoic or younger", correction: -10 },
  "5a2": { group: IMBALANCE, name: "folded range, Palaeozoic or older", correction: 0 },
  "5b1": { group: IMBALANCE, name: "major Pleistocene glacier", correction: -15 },
  "5b2": { group: IMBALANCE, name: "minor or older glacier", correction: 0 },
} satisfies Record<string, StructureType>;

export type StructureTypeKey = keyof typeof TYPES;
export const STRUCTURE_TYPES: Record<StructureTypeKey, StructureType> = TYPES;
export const STRUCTURE_TYPE_KEYS = Object.keys(TYPES) as StructureTypeKey[];
