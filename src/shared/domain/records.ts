import { z } from "zod";
import { altitudeSchema } from "./altitude.ts";
import { blockIdSchema, blockSizeSchema } from "./blocks.ts";
import { conventionsSchema, DEFAULT_CONVENTIONS } from "./conventions.ts";
import { profileSchema } from "./gain.ts";
import { structureSchema } from "./geology.ts";
import { outlineSchema, regionSchema } from "./geometry.ts";
import { gridGeometrySchema } from "./grid.ts";
import { scenarioSchema } from "./method-results.ts";
import { breaksSchema, methodNameSchema, methodOptionsSchema } from "./methods.ts";
import { plotSchema } from "./plot.ts";
import { pointListSchema } from "./points.ts";
import {
  idSchema,
  importedFileSchema,
  localCorrectionValueSchema,
  nameSchema,
  originSchema,
  textSchema,
} from "./primitives.ts";
import { DEFAULT_REDUCTIONS, reductionsSchema } from "./reductions.ts";
import { surveySchema } from "./survey.ts";
import { tableOptionsSchema } from "./tables.ts";

const SETTINGS_ID = "project";
const DATUM_ERROR_RULE = "the datum error must be in mGal, from 0 to 100";
/** DMAAC (1973) allows no block mean a smaller error. */
const DEFAULT_DATUM_ERROR = 1;

export const settingsSchema = z.object({
  id: z.literal(SETTINGS_ID),
  title: nameSchema,
  /** The data are made up, and the window and the report must say so. */
  simulated: z.boolean(),
  conventions: conventionsSchema,
  reductions: reductionsSchema,
  /** Null follows the extent of the data. */
  region: regionSchema.nullable(),
  blockSize: blockSizeSchema,
  /** The share of a block's cells that must hold a station for it to be control. Null picks it from the data. */
  coverageThreshold: z.number().min(0).max(1).nullable(),
  /** Null is the bundled world grid. */
  elevationGridId: idSchema.nullable(),
  /** Standard error of a block's mean elevation in metres. Null estimates it from the stations. */
  elevationError: z.number().min(0).max(2000).nullable(),
  /** Whether station heights correct the grid's mean elevations and its coast. */
  useStationHeights: z.boolean(),
  /** mGal: the error of a survey's datum and scale, which is common to its stations and so in every block's error. */
  datumError: z.number().min(0, DATUM_ERROR_RULE).max(100, DATUM_ERROR_RULE),
  /** Whether the stations of a thinly covered block are weighed against its prediction. */
  useSparseStations: z.boolean(),
  /** Whose values are shown in Results, exported, and listed in the report. */
  method: methodNameSchema,
  /** Those that the analyst has run, which the report repeats. */
  blindTests: z.array(scenarioSchema).max(8),
  /** The report's sections that the analyst has left out, so that a new kind of section starts as chosen. */
  omittedSections: z.array(idSchema).max(200),
});
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  id: SETTINGS_ID,
  title: "Untitled",
  simulated: false,
  conventions: DEFAULT_CONVENTIONS,
  reductions: DEFAULT_REDUCTIONS,
  region: null,
  blockSize: "1d",
  coverageThreshold: null,
  elevationGridId: null,
  elevationError: null,
  useStationHeights: true,
  datumError: DEFAULT_DATUM_ERROR,
  useSparseStations: true,
  method: "auto",
  blindTests: [],
  omittedSections: [],
};

const importedSchema = z.object({
  id: idSchema,
  name: nameSchema,
  file: importedFileSchema,
  warnings: z.array(z.string()),
  /** Column name to the key of an array in the project's array store. */
  arrays: z.record(z.string(), z.string()),
});

export const sourceSchema = importedSchema.extend({
  kind: z.enum(["stations", "means"]),
  count: z.int(),
  options: tableOptionsSchema,
  /** Check values are never used to predict, only to score the predictions. They must be means.
   * A flight is stations measured in the air, which serve only for comparing with the continued field. */
  use: z.enum(["data", "check", "flight", "off"]),
  /** For a survey with a known fault. Each quantity is scaled about its mean and then shifted, in mGal; the error stands for those not given. */
  adjustment: z
    .object({
      shift: z.number().min(-1000).max(1000),
      scale: z.number().min(0.5, "a scale must be from 0.5 to 2").max(2, "a scale must be from 0.5 to 2"),
      error: z.number().positive("an error must be above 0").max(300).nullable(),
    })
    .optional(),
});
export type Source = z.infer<typeof sourceSchema>;

export const gridRecordSchema = importedSchema.extend({
  /** A "continued" grid, of anomalies or their errors, serves only for gravity at altitude. */
  quantity: z.enum(["elevation", "field", "bouguer", "free-air", "continued"]),
  /** For a map of anomalies: the error of a block mean read from it, in mGal. */
  error: z.number().positive("an error must be above 0").max(300).optional(),
  geometry: gridGeometrySchema,
});
export type GridRecord = z.infer<typeof gridRecordSchema>;

/** mGal, until the analyst says otherwise: ±5 for the map and ±3 for reading it. */
export const DEFAULT_MAP_ERROR = 5.8;

/** A satellite gravity model. A project has one at most. */
const modelSchema = importedSchema.extend({
  degree: z.int().min(2).max(1080),
  gm: z.number().positive(),
  radius: z.number().positive(),
});
export type ModelRecord = z.infer<typeof modelSchema>;

/** The id under which its Bouguer anomaly is offered as a field. */
export const REFERENCE_FIELD = "reference";

/** What can be correlated with gravity: the imported fields, and the satellite model. */
export function fieldsOf({ grids, models }: Pick<ProjectContents, "grids" | "models">): { id: string; name: string }[] {
  return [
    ...grids.filter((grid) => grid.quantity === "field"),
    ...models.map(({ name }) => ({ id: REFERENCE_FIELD, name: `Satellite: ${name}` })),
  ];
}

const estimateSchema = z.object({
  value: z.number().min(-1000).max(1000),
  error: z.number().positive("an error must be above 0").max(300),
});

/** A mean that the analyst has read off a paper map. */
export const mapEstimateSchema = estimateSchema.extend({
  id: blockIdSchema,
  isFreeAir: z.boolean(),
  note: z.string().max(2000),
});

/** The analyst's word on what `auto` gives a block: another method's value, or a typed one. */
export const pinSchema = z.object({
  id: blockIdSchema,
  method: methodNameSchema.exclude(["auto"]).nullable(),
  bouguer: estimateSchema.nullable(),
  note: z.string().max(2000),
});

/** A suspect that was rejected or kept. Its id is its source's id, a slash, and its row there counted from 0. */
export const verdictSchema = z.object({
  id: idSchema,
  longitude: z.number(),
  latitude: z.number(),
  reason: z.string().max(2000),
});

const provinceSchema = z.object({ id: idSchema, name: nameSchema, outline: outlineSchema, files: originSchema });
export type Province = z.infer<typeof provinceSchema>;

/** The analyst's word on a block, which overrules the coverage threshold. */
export const blockMarkSchema = z.object({ id: blockIdSchema, role: z.enum(["control", "prediction"]) });
export type BlockMark = z.infer<typeof blockMarkSchema>;

/** A control block that is left out of every fit. It keeps its measured mean. */
export const exclusionSchema = z.object({
  id: blockIdSchema,
  reason: z.string().trim().min(1, "give a reason for leaving the block out").max(2000),
});

/** Wilcox's g_L and its standard error e_L, in mGal. */
export const localCorrectionSchema = z.object({
  id: blockIdSchema,
  value: localCorrectionValueSchema,
  error: z.number().min(0, "an error cannot be negative").max(300),
  note: z.string().max(2000),
});
export type LocalCorrection = z.infer<typeof localCorrectionSchema>;

export const ELEVATION_FORMS = ["odm", "me1", "me2"] as const;
export type ElevationForm = (typeof ELEVATION_FORMS)[number];

/** The id of the predictor that is fitted to all control, whatever its province. */
export const WHOLE_REGION = "region";

export const predictorSchema = z.object({
  /** A province's id, or `WHOLE_REGION`. */
  id: idSchema,
  /** Null takes the form of least scatter. */
  form: z.enum(ELEVATION_FORMS).nullable(),
  robust: z.boolean(),
  /** Heights in metres that part the elevation bands. */
  breaks: breaksSchema,
  regional: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("none") }),
    z.object({ kind: z.literal("curvature") }),
    z.object({ kind: z.literal("field"), gridId: idSchema }),
  ]),
  /** Which line predicts. Null takes the province's own if its control is enough. */
  line: z.enum(["own", "wider", "average"]).nullable(),
});
export type Predictor = z.infer<typeof predictorSchema>;

export const DEFAULT_PREDICTOR: Predictor = {
  id: WHOLE_REGION,
  form: null,
  robust: false,
  breaks: [],
  regional: { kind: "none" },
  line: null,
};

/** A province that the analyst has not adjusted follows the whole region in form, fit and regional correction. */
export function predictorOf(predictors: Predictor[], id: string): Predictor {
  const own = predictors.find((predictor) => predictor.id === id);
  if (own) return own;
  const wholeRegion = predictors.find((predictor) => predictor.id === WHOLE_REGION) ?? DEFAULT_PREDICTOR;
  return { ...wholeRegion, id, breaks: [], line: null };
}

/** A plot as it looked when it was saved; later edits do not change it. */
export const savedPlotSchema = z.object({ id: idSchema, caption: nameSchema, plot: plotSchema });

const noteSchema = z.object({ id: idSchema, text: textSchema });
export type Note = z.infer<typeof noteSchema>;

/** Everything that the analyst can edit. Each collection is one table of the project file. */
export const RECORD_SCHEMAS = {
  // Defaults belong here alone: in `settingsSchema`, every partial update would reset the field.
  settings: settingsSchema.extend({
    omittedSections: settingsSchema.shape.omittedSections.default([]),
    reductions: reductionsSchema.default(DEFAULT_REDUCTIONS),
    useStationHeights: z.boolean().default(true),
    datumError: settingsSchema.shape.datumError.default(DEFAULT_DATUM_ERROR),
  }),
  sources: sourceSchema,
  grids: gridRecordSchema,
  provinces: provinceSchema,
  marks: blockMarkSchema,
  exclusions: exclusionSchema,
  corrections: localCorrectionSchema,
  predictors: predictorSchema,
  structures: structureSchema,
  profiles: profileSchema,
  methods: methodOptionsSchema,
  models: modelSchema,
  estimates: mapEstimateSchema,
  pins: pinSchema,
  rejections: verdictSchema,
  keeps: verdictSchema,
  altitudes: altitudeSchema,
  surveys: surveySchema,
  points: pointListSchema,
  plots: savedPlotSchema,
  notes: noteSchema,
};
export type Collection = keyof typeof RECORD_SCHEMAS;
export const COLLECTIONS = Object.keys(RECORD_SCHEMAS) as Collection[];
export type RecordOf<Name extends Collection> = z.infer<(typeof RECORD_SCHEMAS)[Name]>;

export type ProjectContents = { settings: Settings } & {
  [Name in Exclude<Collection, "settings">]: RecordOf<Name>[];
};
