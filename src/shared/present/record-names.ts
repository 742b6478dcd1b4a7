import type { Collection, Settings } from "../domain/records.ts";

export const SETTING_NAMES: Record<Exclude<keyof Settings, "id">, string> = {
  title: "the title",
  simulated: "the simulated label",
  conventions: "the reduction conventions",
  region: "the region",
  blockSize: "the block size",
  coverageThreshold: "the coverage threshold",
  elevationGridId: "the elevation grid",
  elevationError: "the elevation error",
  method: "the method",
  blindTests: "the blind tests",
  omittedSections: "the report's sections",
  useSparseStations: "the use of sparse stations",
};

export const RECORD_NAMES: Record<Collection, string> = {
  settings: "Setting",
  sources: "Source",
  grids: "Grid",
  provinces: "Province",
  marks: "Role of block",
  exclusions: "Left-out block",
  corrections: "Correction of block",
  predictors: "Predictor",
  structures: "Structure",
  profiles: "Profile",
  methods: "Choices of",
  models: "Satellite model",
  estimates: "Estimate of block",
  pins: "Pin of block",
  rejections: "Rejected station",
  keeps: "Kept station",
  altitudes: "Choices of",
  surveys: "Survey",
  plots: "Saved plot",
  notes: "Note",
};
