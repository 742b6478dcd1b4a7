import { z } from "zod";
import {
  type AltitudeBudget,
  type AltitudeField,
  type AltitudePoints,
  altitudeSchema,
  type SurveyPlan,
} from "./domain/altitude.ts";
import { type BlockSize, blockIdSchema, blockSizeSchema } from "./domain/blocks.ts";
import { collocationOptionsSchema } from "./domain/collocation.ts";
import { encodingSchema, IMAGE_FORMATS } from "./domain/export-formats.ts";
import { type ProfileCurves, profileSchema, profileStationSchema } from "./domain/gain.ts";
import { type ColumnResult, columnSchema, type GeologyResult, structureSchema } from "./domain/geology.ts";
import { outlineSchema, pathSchema, positionSchema, regionSchema } from "./domain/geometry.ts";
import { type GridPreview, gridChoicesSchema } from "./domain/grid.ts";
import {
  type BlindScore,
  type ErrorCovariance,
  type MethodResult,
  type NextStations,
  type Suspect,
  scenarioSchema,
} from "./domain/method-results.ts";
import {
  averageOptionsSchema,
  changOptionsSchema,
  dmaacOptionsSchema,
  gradeOptionsSchema,
  METHOD_NAMES,
  type MethodName,
  methodNameSchema,
  multipleOptionsSchema,
  ungapOptionsSchema,
} from "./domain/methods.ts";
import type { NogapResult, SameLineTest } from "./domain/nogap.ts";
import type { ReducedStations } from "./domain/observations.ts";
import type { PointValues } from "./domain/points.ts";
import { idSchema, nameSchema, textSchema } from "./domain/primitives.ts";
import {
  blockMarkSchema,
  ELEVATION_FORMS,
  exclusionSchema,
  gridRecordSchema,
  localCorrectionSchema,
  mapEstimateSchema,
  type ProjectContents,
  pinSchema,
  predictorSchema,
  savedPlotSchema,
  settingsSchema,
  sourceSchema,
  verdictSchema,
} from "./domain/records.ts";
import { reductionsSchema, type StationReductions } from "./domain/reductions.ts";
import type { ReliefImage } from "./domain/relief.ts";
import { REPORT_FORMATS, type SectionChoice } from "./domain/report.ts";
import { sectionSchema } from "./domain/section.ts";
import type { Difference } from "./domain/sharing.ts";
import type { SourceOffset } from "./domain/station-sources.ts";
import { processingSchema, surveySchema } from "./domain/survey.ts";
import type { LineProfile, Sending, SurveyMap, SurveyResult } from "./domain/survey-results.ts";
import { type TablePreview, tableKindSchema, tableOptionsSchema } from "./domain/tables.ts";

const nothing = z.object({});
const path = z.string().min(1);
const fileName = z.string().regex(/^(?!\.\.?$)[^/\\:\0]{1,255}$/, "a file's name cannot hold a slash or a colon");
const byId = z.object({ id: idSchema });
const blockIds = z.array(blockIdSchema).min(1);
const options = tableOptionsSchema.default({});

const gridFile = gridChoicesSchema.extend({ path, quantity: gridRecordSchema.shape.quantity });
const outlineFile = z.object({ path, nameField: z.string().optional(), onlyNearby: z.boolean().default(true) });
/** Several at once, as when a shared boundary is moved. */
const newShapes = z.object({ shapes: z.array(byId.extend({ outline: outlineSchema })).min(1) });
const talwaniFile = z.object({ path, densityUnit: z.enum(["kg/m3", "g/cm3"]).optional() });

const exportSchema = z.discriminatedUnion("kind", [
  /** Without a method, the project's. */
  z.object({ kind: z.literal("blocks"), method: methodNameSchema.optional() }),
  /** A profile's cross-section as a GMT talwani2d model. */
  z.object({ kind: z.literal("section"), id: idSchema }),
  /** The error covariance function of a province, or of the whole region. */
  z.object({ kind: z.literal("covariance"), id: idSchema }),
  /** Of the project's stations, or else of a `table` that is not imported, on the simple reduction. */
  z.object({
    kind: z.literal("means"),
    method: z.enum(["modified-average", "simple"]),
    table: z.object({ path, options: tableOptionsSchema }).optional(),
  }),
  z.object({ kind: z.literal("stations") }),
  /** The anomalies on the ground at the project's points. */
  z.object({ kind: z.literal("pointValues") }),
  /** The field at altitude, the points and lines asked for, and the error budget. */
  z.object({ kind: z.enum(["altitude", "points", "budget"]) }),
  /** Of a survey. */
  z.object({ kind: z.enum(["crossings", "readings"]), id: idSchema }),
  z.object({ kind: z.literal("report") }),
]);
export type Export = z.infer<typeof exportSchema>;
/** A plot or a map that the page has drawn. */
const imageSchema = z.object({
  kind: z.literal("image"),
  format: z.enum(IMAGE_FORMATS),
  bytes: z.instanceof(Uint8Array),
});
/** A report and a section have one format each, and ignore it. */
const encoding = encodingSchema.default({ format: "csv" });

/** Every operation, with the shape of its input. All three hosts serve exactly these. */
export const REQUESTS = {
  /** A null path makes a project that lives in memory until it is saved. */
  "project.create": z.object({ path: path.nullable(), title: nameSchema.optional() }),
  /** With `asCopy`, edits go to a copy in memory. */
  "project.open": z.object({ path, readOnly: z.boolean().optional(), asCopy: z.boolean().optional() }),
  "project.openExample": nothing,
  "project.saveAs": z.object({ path }),
  "project.close": nothing,
  "project.snapshot": nothing,
  "project.recent": nothing,
  "project.history": nothing,
  "project.undo": nothing,
  "project.redo": nothing,
  "project.visitStep": z.object({
    method: z.enum([...METHOD_NAMES, "geology", "altitude", "lines"]),
    step: z.int().min(1).max(100),
  }),
  /** `path` is a colleague's copy, which is only read. */
  "sharing.compare": z.object({ path }),
  "sharing.result": z.object({ path }),
  "sharing.take": z.object({ path, keys: z.array(z.string()).min(1) }),
  /** Pins their Bouguer values. */
  "sharing.takeResults": z.object({ path, blockIds }),
  "settings.update": settingsSchema.omit({ id: true }).partial(),

  /** Survey lines may come in several files, and be of either quantity. */
  "tables.preview": z.object({
    path,
    kind: tableKindSchema,
    options,
    alongWith: z.array(path).default([]),
    quantity: surveySchema.shape.quantity.optional(),
  }),
  /** A folder stands for its files of data. `quantity` overrules the guess, and `into` is a survey to add to. */
  "surveys.import": z.object({
    paths: z.array(path).min(1),
    options,
    name: nameSchema.optional(),
    quantity: surveySchema.shape.quantity.optional(),
    into: idSchema.optional(),
  }),
  "surveys.importBase": byId.extend({ path, options }),
  "surveys.removeBase": byId,
  /** With `blockSize`, the project takes that size in the same edit. */
  "sources.import": z.object({
    path,
    kind: sourceSchema.shape.kind,
    options,
    use: sourceSchema.shape.use.optional(),
    blockSize: blockSizeSchema.optional(),
  }),
  "sources.offsets": nothing,
  /** Shifts each source that has a significant offset. */
  "sources.applyOffsets": nothing,
  "sources.update": byId.extend({
    name: nameSchema.optional(),
    use: sourceSchema.shape.use.optional(),
    adjustment: sourceSchema.shape.adjustment,
  }),
  "sources.remove": byId,
  "grids.import": gridFile.extend({
    name: nameSchema.optional(),
    /** For a grid written as a table. */
    options,
  }),
  /** Whether the file is a table, which is previewed before it is imported. */
  "grids.classify": z.object({ path }),
  "grids.preview": gridFile,
  "grids.setError": byId.extend({ error: gridRecordSchema.shape.error.unwrap() }),
  /** An ICGEM file. It takes the place of the project's model, if it has one. */
  "models.import": z.object({ path }),
  "models.remove": nothing,
  "grids.remove": byId,

  "outlines.preview": z.object({ path, nameField: z.string().optional() }),
  "provinces.import": outlineFile,
  "provinces.draw": z.object({ outline: outlineSchema }),
  "provinces.rename": byId.extend({ name: nameSchema }),
  "provinces.reshape": newShapes,
  "provinces.split": byId.extend({ line: pathSchema }),
  "provinces.merge": z.object({ ids: z.array(idSchema).min(2) }),
  "provinces.remove": z.object({ ids: z.array(idSchema).min(1) }),

  /** A null role hands the blocks back to the coverage threshold. */
  "blocks.mark": z.object({ blockIds, role: blockMarkSchema.shape.role.nullable() }),
  "blocks.exclude": z.object({ blockIds, reason: exclusionSchema.shape.reason }),
  "blocks.include": z.object({ blockIds }),
  "blocks.correct": z.object({ blockIds, correction: localCorrectionSchema.omit({ id: true }).nullable() }),

  "blocks.pin": z.object({ blockIds, pin: pinSchema.omit({ id: true }).nullable() }),
  "blocks.estimate": z.object({ blockIds, estimate: mapEstimateSchema.omit({ id: true }).nullable() }),

  /** `separation` is in minutes of arc. */
  "stations.screen": z.object({
    separation: z.number().min(0).max(30),
    sigmas: z.number().min(1, "the limit must be 1 σ or more").max(100),
  }),
  "stations.reject": z.object({ rejections: z.array(verdictSchema).min(1) }),
  "stations.keep": z.object({ keeps: z.array(verdictSchema).min(1) }),
  "stations.restore": z.object({ ids: z.array(idSchema).min(1) }),
  /** With more than `most` stations, the answer holds an even sample of them. */
  "stations.reduced": z.object({ most: z.int().positive().optional() }),
  "stations.terms": nothing,
  "stations.supportedBlockSize": nothing,
  "stations.setReductions": reductionsSchema.partial(),
  "map.relief": z.object({ region: regionSchema, width: z.int().min(2).max(4096), height: z.int().min(2).max(4096) }),
  "nogap.updatePredictor": predictorSchema.partial().extend({ id: idSchema }),
  "nogap.result": nothing,
  "nogap.testSameLine": z.object({ first: idSchema, second: idSchema, form: z.enum(ELEVATION_FORMS) }),

  "nogap.errorCovariance": byId,

  "structures.import": outlineFile,
  "structures.draw": z.object({ outline: outlineSchema }),
  "structures.reshape": newShapes,
  "structures.update": structureSchema.omit({ outline: true, files: true }).partial().extend({ id: idSchema }),
  /** Gives the structure a body, or fits the place and size of the one it has to its outline again. */
  "structures.fitBody": byId,
  "structures.remove": z.object({ ids: z.array(idSchema).min(1) }),
  "geology.result": nothing,
  "geology.column": columnSchema,

  "methods.result": z.object({ method: methodNameSchema }),
  "methods.update": z.discriminatedUnion("id", [
    gradeOptionsSchema.partial().required({ id: true }),
    averageOptionsSchema.partial().required({ id: true }),
    multipleOptionsSchema.partial().required({ id: true }),
    ungapOptionsSchema.partial().required({ id: true }),
    collocationOptionsSchema.partial().required({ id: true }),
    dmaacOptionsSchema.partial().required({ id: true }),
    changOptionsSchema.partial().required({ id: true }),
  ]),
  "methods.blindTest": scenarioSchema,
  "methods.nextStations": nothing,

  "points.import": z.object({ path, options }),
  "points.add": z.object({ position: positionSchema, height: z.number().min(-11_100).max(9000).optional() }),
  "points.clear": nothing,
  "points.result": nothing,

  "profiles.draw": profileSchema.pick({ start: true, end: true }),
  "profiles.update": profileSchema.omit({ files: true }).partial().extend({ id: idSchema }),
  /** Replaces the section with the basins that a field of basement depth shows. */
  "profiles.seed": byId.extend({ gridId: idSchema, unit: z.enum(["km", "m"]) }),
  "profiles.importSection": talwaniFile.extend({ id: idSchema }),
  "profiles.remove": byId,
  /** The curves of a section that is still being dragged. It changes nothing. */
  "sections.curves": z.object({
    section: sectionSchema,
    length: z.number().positive(),
    stations: z.array(profileStationSchema.pick({ distance: true, bouguer: true })),
  }),
  /** The attraction of a talwani2d model as CSV. Distances and height are in metres; no project is needed. */
  "sections.attraction": talwaniFile.extend({ distances: z.array(z.number()), height: z.number(), encoding }),

  "altitude.update": altitudeSchema.omit({ id: true }).partial(),
  /** A large grid comes thinned, for a map. */
  "altitude.field": nothing,
  "altitude.points": nothing,
  "altitude.budget": nothing,
  "altitude.plan": nothing,

  "lines.update": byId.extend({ name: nameSchema.optional(), processing: processingSchema.partial().optional() }),
  "lines.remove": byId,
  "lines.result": byId,
  /** `line` is its place in the result's list. */
  "lines.profile": byId.extend({ line: z.int().min(0) }),
  "lines.map": byId,
  /** Makes a source of stations from the survey, in place of any that it made before. */
  "lines.send": byId,

  "plots.save": savedPlotSchema.omit({ id: true }),
  "plots.caption": byId.extend({ caption: nameSchema }),
  "plots.remove": byId,
  /** Without an id, adds a note. */
  "notes.write": z.object({ id: idSchema.optional(), text: textSchema }),
  "notes.remove": byId,
  /** In both, `sections` are names, or "all", and overrule the project's choice without changing it. */
  "report.sections": z.object({ sections: z.array(z.string()).optional() }),
  "report.render": z.object({ format: z.enum(REPORT_FORMATS), sections: z.array(z.string()).optional() }),
  /** As PDF if the path ends in .pdf, and otherwise as HTML. */
  "report.save": z.object({ path }),
  /** As text; a table as CSV. */
  "exports.render": exportSchema,
  "exports.encode": z.object({ what: exportSchema, encoding }),
  "exports.save": z.object({ what: z.discriminatedUnion("kind", [exportSchema, imageSchema]), path, encoding }),

  /** Lists a folder for the browser host's own file dialog; without a path, the folder it was started in. */
  "files.list": z.object({ path: path.optional() }),
  /** The next part of a file that was dropped on a page in a browser. */
  "files.receive": z.object({ drop: z.uuid(), name: fileName, bytes: z.instanceof(Uint8Array) }),
  "jobs.cancel": nothing,
};

export type OperationName = keyof typeof REQUESTS;
export type Request<Name extends OperationName> = z.input<(typeof REQUESTS)[Name]>;
export type CheckedRequest<Name extends OperationName> = z.output<(typeof REQUESTS)[Name]>;

export interface ProjectSnapshot {
  /** Null while the project is only in memory. */
  path: string | null;
  /** Why it cannot be changed, as a clause; null if it can. */
  readOnly: string | null;
  contents: ProjectContents;
  undoLabel: string | null;
  redoLabel: string | null;
  /** By method, the numbers of the guided steps that the analyst has been through. */
  visitedSteps: Record<string, number[]>;
  /** Each changes when, and only when, the inputs of what it names do. */
  fingerprints: Record<
    "terrain" | "stations" | "reductions" | "geology" | "altitude" | "points" | "offsets" | MethodName,
    string
  >;
}

export interface HistoryEntry {
  label: string;
  author: string;
  /** "window" or "cli". */
  host: string;
  /** ISO 8601, UTC. */
  time: string;
  undone: boolean;
}

export interface Imported {
  id: string;
  count: number;
  warnings: string[];
}

export interface OutlinePreview {
  nameFields: string[];
  nameField: string | null;
  names: string[];
  /** Those that reach the project's region or data; all of them if it has neither. */
  nearbyNames: string[];
  warnings: string[];
}

export interface FolderListing {
  path: string;
  parent: string | null;
  separator: string;
  entries: { name: string; isFolder: boolean; bytes: number }[];
}

/** What the operations that return something return. */
interface Answers {
  "project.snapshot": ProjectSnapshot | null;
  "project.recent": { path: string; name: string }[];
  "project.history": HistoryEntry[];
  "tables.preview": TablePreview;
  "sources.import": Imported;
  "sources.offsets": SourceOffset[];
  /** Those that were significant. */
  "sources.applyOffsets": SourceOffset[];
  "points.import": Omit<Imported, "id">;
  "points.result": PointValues;
  "stations.supportedBlockSize": BlockSize;
  "surveys.import": Imported;
  "surveys.importBase": Imported;
  "grids.import": Imported;
  "grids.preview": GridPreview;
  "grids.classify": { isTable: boolean };
  "outlines.preview": OutlinePreview;
  "provinces.import": Omit<Imported, "id">;
  "provinces.draw": { id: string };
  "stations.reduced": { stations: ReducedStations; count: number; warnings: string[] };
  "stations.terms": StationReductions;
  "map.relief": ReliefImage;
  /** Null until the project has data or a region. */
  "nogap.result": NogapResult | null;
  "nogap.testSameLine": SameLineTest;
  "nogap.errorCovariance": ErrorCovariance;
  "structures.import": Omit<Imported, "id">;
  "structures.draw": { id: string };
  "geology.result": GeologyResult;
  "geology.column": ColumnResult;
  "methods.result": MethodResult | null;
  "methods.blindTest": BlindScore[];
  "methods.nextStations": NextStations;
  "stations.screen": Suspect[];
  "models.import": Imported;
  "profiles.draw": { id: string };
  "sections.curves": ProfileCurves;
  "sections.attraction": { bytes: Uint8Array; bodies: number };
  "exports.render": { text: string; rows: number; warnings: string[] };
  "report.sections": SectionChoice[];
  "report.render": { content: string | Uint8Array; sections: string[]; rows: number; warnings: string[] };
  "exports.encode": { bytes: Uint8Array; rows: number; warnings: string[] };
  "altitude.field": AltitudeField;
  "altitude.points": AltitudePoints;
  "altitude.budget": AltitudeBudget;
  "altitude.plan": SurveyPlan;
  "lines.result": SurveyResult & { sending: Sending };
  "lines.profile": LineProfile;
  "lines.map": SurveyMap;
  "lines.send": Imported;
  "files.list": FolderListing;
  "files.receive": { path: string };
  "sharing.compare": Difference[];
  "sharing.result": MethodResult | null;
  "sharing.take": { count: number };
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler that answers nothing simply returns
export type Response<Name extends OperationName> = Name extends keyof Answers ? Answers[Name] : void;

export type Call = <Name extends OperationName>(name: Name, request: Request<Name>) => Promise<Response<Name>>;

export interface Job {
  label: string;
  /** 0 to 1; null where the job cannot tell. */
  fraction: number | null;
}

export type SessionEvent = { type: "project"; snapshot: ProjectSnapshot | null } | { type: "jobs"; jobs: Job[] };
