import { isDeepStrictEqual } from "node:util";
import { COLLECTIONS, type Collection } from "../../shared/domain/records.ts";
import type { Difference, Version } from "../../shared/domain/sharing.ts";
import type { Revision } from "./history.ts";
import type { Project } from "./project.ts";

interface Lineage {
  collection: Collection;
  id: string;
  /** Oldest first; the last is the present one. */
  versions: Version[];
}

const NEVER: Version = { value: null, edit: null };

/** A record is compared whole, but the settings one by one. */
function partsOf({ collection, id, record }: Pick<Revision, "collection" | "id" | "record">): [string, unknown][] {
  if (collection !== "settings") return [[id, record]];
  return Object.entries(record ?? {}).filter(([name]) => name !== "id");
}

function lineagesOf(project: Project): Map<string, Lineage> {
  const lineages = new Map<string, Lineage>();
  const note = (revision: Pick<Revision, "collection" | "id" | "record">, edit: Version["edit"]) => {
    for (const [id, value] of partsOf(revision)) {
      const key = `${revision.collection}/${id}`;
      const lineage = lineages.get(key) ?? { collection: revision.collection, id, versions: [] };
      lineages.set(key, lineage);
      if (!isDeepStrictEqual(lineage.versions.at(-1)?.value, value)) lineage.versions.push({ value, edit });
    }
  };
  for (const { author, time, ...revision } of project.revisions()) note(revision, { author, time });
  // The tables have the last word, should another program have written to them.
  const contents = project.contents();
  for (const collection of COLLECTIONS) {
    for (const record of [contents[collection]].flat()) note({ collection, id: record.id, record }, null);
  }
  return lineages;
}

/** Whether a copy has had the other's present version, and so has moved on from it knowingly. */
function hasMovedOn(versions: Version[], others: Version[]): boolean {
  const present = others.at(-1);
  return !present || versions.some(({ value }) => isDeepStrictEqual(value, present.value));
}

function startsWith(versions: Version[], start: Version[]): boolean {
  return start.every(({ value }, index) => isDeepStrictEqual(versions[index]?.value, value));
}

/** This needs no common ancestor, and so still holds after the copies have taken changes from each other. */
function whoChanged(ours: Version[], theirs: Version[]): Difference["changedBy"] {
  const [haveWe, haveThey] = [hasMovedOn(ours, theirs), hasMovedOn(theirs, ours)];
  if (haveWe !== haveThey) return haveWe ? "us" : "them";
  // One of the two may have gone back to an earlier version.
  if (startsWith(ours, theirs)) return "us";
  return startsWith(theirs, ours) ? "them" : "both";
}

export function compareProjects(ourProject: Project, theirProject: Project): Difference[] {
  const [ourLineages, theirLineages] = [lineagesOf(ourProject), lineagesOf(theirProject)];
  const differences = [...new Map([...theirLineages, ...ourLineages])].flatMap(([key, { collection, id }]) => {
    const [ourVersions, theirVersions] = [ourLineages, theirLineages].map((each) => each.get(key)?.versions ?? []);
    const [ours, theirs] = [ourVersions.at(-1) ?? NEVER, theirVersions.at(-1) ?? NEVER];
    if (isDeepStrictEqual(ours.value, theirs.value)) return [];
    return [{ key, collection, id, ours, theirs, changedBy: whoChanged(ourVersions, theirVersions) }];
  });
  return differences.sort((a, b) => COLLECTIONS.indexOf(a.collection) - COLLECTIONS.indexOf(b.collection));
}
