import type { Collection } from "./records.ts";

export interface Version {
  /** A record, or one setting. Null where the project lacks it. */
  value: unknown;
  /** Who changed it last, and when; null if the project has never had it. */
  edit: { author: string; time: string } | null;
}

/** Something that is not the same in the open project and in a colleague's copy. */
export interface Difference {
  /** The collection, a slash, and the id. */
  key: string;
  collection: Collection;
  /** The record's id, or the name of a setting. */
  id: string;
  /** Who has changed it since the copies last agreed on it. "both" is a conflict. */
  changedBy: "us" | "them" | "both";
  ours: Version;
  theirs: Version;
}
