import { COLLECTIONS, type Collection, RECORD_SCHEMAS, type Settings } from "../../shared/domain/records.ts";
import type { Difference } from "../../shared/domain/sharing.ts";
import { InputError } from "../../shared/errors.ts";
import { describeSubject } from "../../shared/present/differences.ts";
import type { Edit } from "./history.ts";
import type { Project } from "./project.ts";

/** Whether a value holds an id. A station's id starts with its source's. */
function mentions(value: unknown, id: string): boolean {
  if (typeof value === "string") return value === id || value.startsWith(`${id}/`);
  if (typeof value !== "object" || value === null) return false;
  return Object.values(value).some((part) => mentions(part, id));
}

/** Records that others refer to have names of their own; decisions go by the id of a block, a station or a method. */
function canBeReferredTo(value: unknown): boolean {
  return typeof value === "object" && value !== null && "name" in value;
}

/** The chosen differences, and the imports and provinces that they refer to and that we lack. */
export function withNeeded(chosen: Difference[], differences: Difference[]): Difference[] {
  const lacking = differences.filter(({ ours, theirs }) => ours.value === null && canBeReferredTo(theirs.value));
  const taken = new Set(chosen);
  for (const { theirs } of taken) {
    for (const candidate of lacking) if (mentions(theirs.value, candidate.id)) taken.add(candidate);
  }
  return differences.filter((difference) => taken.has(difference));
}

/** Refuses to remove something that a choice of ours, which is to stay, still rests on. */
export function checkRemovals(taken: Difference[], differences: Difference[]): void {
  const keys = new Set(taken.map(({ key }) => key));
  const staying = differences.filter(({ key }) => !keys.has(key));
  for (const removal of taken.filter(({ ours, theirs }) => theirs.value === null && canBeReferredTo(ours.value))) {
    const user = staying.find(({ ours }) => mentions(ours.value, removal.id));
    if (!user) continue;
    const [removed, kept] = [removal, user].map((difference) => describeSubject(difference, differences));
    throw new InputError(`${removed} cannot be removed, as your "${kept}" rests on it. Take both, or neither.`);
  }
}

function copyRecord(edit: Edit, collection: Collection, value: unknown, from: Project): void {
  const record = RECORD_SCHEMAS[collection].parse(value);
  // Arrays are named by their contents, so they keep their keys.
  for (const key of "arrays" in record ? Object.values(record.arrays) : [])
    edit.storeArrays({ bytes: from.bytes(key) });
  edit.put(collection, record);
}

export function applyDifferences(edit: Edit, taken: Difference[], settings: Settings, from: Project): void {
  const byCollection = Map.groupBy(taken, ({ collection }) => collection);
  for (const collection of COLLECTIONS.filter((name) => name !== "settings")) {
    for (const { id, theirs } of byCollection.get(collection) ?? []) {
      if (theirs.value === null) edit.remove(collection, id);
      else copyRecord(edit, collection, theirs.value, from);
    }
  }
  const changed = (byCollection.get("settings") ?? []).map(({ id, theirs }) => [id, theirs.value]);
  copyRecord(edit, "settings", { ...settings, ...Object.fromEntries(changed) }, from);
}
