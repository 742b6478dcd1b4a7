import { z } from "zod";
import {
  blockIdSchema,
  blockSizeSchema,
  describeBlock,
  describeBlockSize,
  describeLatitude,
  describeLongitude,
} from "../domain/blocks.ts";
import { boundsOf, outlineSchema } from "../domain/geometry.ts";
import { scenarioSchema } from "../domain/method-results.ts";
import { methodNameSchema } from "../domain/methods.ts";
import type { Settings } from "../domain/records.ts";
import { type ProjectContents, WHOLE_REGION } from "../domain/records.ts";
import { footingOf } from "../domain/reductions.ts";
import type { Difference, Version } from "../domain/sharing.ts";
import { countOf, formatTick } from "../text.ts";
import { METHOD_LABELS } from "./methods.ts";
import { conventionClauses } from "./overview.ts";
import { RECORD_NAMES, SETTING_NAMES } from "./record-names.ts";
import { textTable } from "./text-table.ts";

const CHANGED_BY: Record<Difference["changedBy"], string> = { us: "You", them: "They", both: "Both: conflict" };

const LONGEST_TEXT = 60;
/** These say nothing to an analyst. */
const HIDDEN_FIELDS = ["id", "arrays", "warnings", "sha256"];

type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function ownName({ ours, theirs }: Difference): string | undefined {
  const record = ours.value ?? theirs.value;
  if (!isFields(record)) return undefined;
  const { name, caption, text, longitude, latitude } = record;
  if (typeof longitude === "number" && typeof latitude === "number") {
    return `${describeLatitude(latitude)}, ${describeLongitude(longitude)}`;
  }
  return [name, caption, text].find((candidate) => typeof candidate === "string");
}

function nameOf(difference: Difference, all: Difference[], contents?: ProjectContents): string {
  const { collection, id } = difference;
  if (collection === "settings") return Object.entries(SETTING_NAMES).find(([key]) => key === id)?.[1] ?? id;
  if (collection === "methods") return METHOD_LABELS[methodNameSchema.parse(id)];
  if (collection === "altitudes") return "Altitude";
  if (collection === "points") return "the list";
  if (blockIdSchema.safeParse(id).success) return describeBlock(id);
  if (collection !== "predictors") return shortened(ownName(difference) ?? "");
  if (id === WHOLE_REGION) return "the whole region";
  const province = all.find(({ key }) => key === `provinces/${id}`);
  const name = contents?.provinces.find((each) => each.id === id)?.name ?? (province && ownName(province));
  return name ?? "a province";
}

/** Such as "Province: Great Basin". A predictor is named after its province, which is looked for in the others. */
export function describeSubject(difference: Difference, all: Difference[], contents?: ProjectContents): string {
  return `${RECORD_NAMES[difference.collection]}: ${nameOf(difference, all, contents)}`;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "not set";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") return formatTick(Number(value.toPrecision(6)));
  if (!Array.isArray(value)) return shortened(String(value));
  const outline = outlineSchema.safeParse(value).data;
  if (outline) {
    const { west, east, south, north } = boundsOf(outline);
    const degrees = (extent: number) => `${formatTick(Number(extent.toPrecision(3)))}°`;
    return `${countOf(outline.flat(2).length, "point")} over ${degrees(east - west)} × ${degrees(north - south)}`;
  }
  const isPlain = value.length > 0 && value.every((item) => typeof item !== "object");
  return isPlain ? shortened(value.map(describeValue).join(", ")) : countOf(value.length, "item");
}

export interface FieldDifference {
  field: string;
  ours: string;
  theirs: string;
}

function wordsOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** The innermost parts in which two values differ. Lists of records, such as a section's bodies, are gone through too. */
function differingFields(ours: unknown, theirs: unknown, path: string[]): FieldDifference[] {
  if (JSON.stringify(ours ?? null) === JSON.stringify(theirs ?? null)) return [];
  const [ourParts, theirParts] = [ours, theirs].map(partsOf);
  if (!ourParts && !theirParts) {
    return [{ field: path.join(", ") || "value", ours: describeValue(ours), theirs: describeValue(theirs) }];
  }
  return Object.keys({ ...ourParts, ...theirParts })
    .filter((key) => !HIDDEN_FIELDS.includes(key))
    .flatMap((key) => differingFields(ourParts?.[key], theirParts?.[key], [...path, wordsOf(key)]));
}

function partsOf(value: unknown): Fields | null {
  if (isFields(value)) return value;
  const isList = Array.isArray(value) && value.length > 0 && value.every(isFields);
  return isList ? Object.fromEntries(value.map((item, index) => [`no. ${index + 1}`, item])) : null;
}

/** Those settings whose stored form is not what the window shows. */
function inWords(id: string, value: unknown): unknown {
  const [size, method] = [blockSizeSchema.safeParse(value).data, methodNameSchema.safeParse(value).data];
  if (id === "blockSize" && size) return describeBlockSize(size);
  if (id === "method" && method) return METHOD_LABELS[method];
  const scenarios = id === "blindTests" && z.array(scenarioSchema).safeParse(value).data;
  if (!scenarios) return value;
  const names = scenarios.map((each) =>
    each.kind === "gaps" ? "gaps" : `${countOf(each.stations, "station")} a block`,
  );
  return names.join(", ") || "none";
}

export function fieldsOfDifference({ collection, id, ours, theirs }: Difference): FieldDifference[] {
  if (collection !== "settings") return differingFields(ours.value, theirs.value, []);
  return differingFields(inWords(id, ours.value), inWords(id, theirs.value), []);
}

export function summarise(difference: Difference): string {
  const { collection, ours, theirs } = difference;
  if (collection !== "settings" && ours.value === null) return ours.edit ? "You removed it" : "Only they have it";
  if (collection !== "settings" && theirs.value === null) return theirs.edit ? "They removed it" : "Only you have it";
  const fields = fieldsOfDifference(difference);
  if (fields.length !== 1) return shortened(fields.map(({ field }) => field).join("; "));
  const [only] = fields;
  return `${only.field}: yours ${only.ours}, theirs ${only.theirs}`;
}

export function describeEdit({ edit }: Version): string {
  return edit ? `${edit.author}, ${edit.time.slice(0, 16).replace("T", " ")} UTC` : "";
}

export function differencesTable(differences: Difference[], contents: ProjectContents) {
  return textTable("Differences between the projects", differences, ({ key }) => key, {
    What: { text: (difference) => describeSubject(difference, differences, contents) },
    "Changed by": { text: ({ changedBy }) => CHANGED_BY[changedBy] },
    Difference: { text: summarise },
    "Their last edit": { text: ({ theirs }) => describeEdit(theirs) },
  });
}

/** Null if the two projects reduce their stations alike, so that their block values can be set side by side. */
export function describeOtherConventions(differences: Difference[], ours: Settings): string | null {
  const changed = differences.filter(({ collection, theirs }) => collection === "settings" && theirs.value !== null);
  const theirs: Settings = { ...ours, ...Object.fromEntries(changed.map(({ id, theirs }) => [id, theirs.value])) };
  const [ourClauses, theirClauses] = [ours, theirs].map(clausesOf);
  const differing = theirClauses.flatMap((clause, index) =>
    clause === ourClauses[index] ? [] : [`theirs ${clause}, yours ${ourClauses[index]}`],
  );
  if (differing.length === 0) return null;
  return `The values rest on other conventions: ${differing.join("; ")}. Take theirs first, in Data and decisions.`;
}

function clausesOf({ conventions, reductions }: Settings): string[] {
  const curvature = `${footingOf(reductions)?.curvature ? "with the" : "no"} curvature term`;
  return [...conventionClauses(conventions, reductions), curvature];
}
