import Sqlite, { type Database } from "better-sqlite3";
import { COLLECTIONS } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { measureArray } from "./arrays.ts";
import type { Migration } from "./migrations.ts";
import { readRecords } from "./records.ts";

interface Definition {
  type: string;
  name: string;
  sql: string | null;
}

function definitionsOf(database: Database): Definition[] {
  return database.prepare<[], Definition>("SELECT type, name, sql FROM sqlite_schema").all();
}

function definitionsAfter(migrations: Migration[]): Definition[] {
  const blank = new Sqlite(":memory:");
  try {
    for (const migration of migrations) migration(blank);
    return definitionsOf(blank);
  } finally {
    blank.close();
  }
}

const withoutLayout = (sql: string | null | undefined) => sql?.replace(/\s+/g, "");

/**
 * A project may come from anyone, and SQLite runs the triggers and views of a file as if they were our own statements.
 * So the tables must be just those that the file's migrations make. Others may be added, as they are never read.
 */
export function checkStructure(database: Database, migrations: Migration[], file: string): void {
  const found = new Map(definitionsOf(database).map((definition) => [definition.name, definition]));
  if ([...found.values()].some(({ type }) => type === "trigger")) {
    throw new InputError("it holds a trigger, which would run when it is edited. Isogal writes none.", { file });
  }
  for (const { name, sql } of definitionsAfter(migrations)) {
    if (withoutLayout(found.get(name)?.sql) === withoutLayout(sql)) continue;
    throw new InputError(`the file is damaged: its table ${name} is missing or has been redefined.`, { file });
  }
  if (database.pragma("quick_check(1)", { simple: true }) !== "ok") {
    throw new InputError("the file is damaged.", { file });
  }
}

/** Reads every record, and checks the imported data against their hashes and their stated counts. */
export function checkContents(database: Database): void {
  for (const record of COLLECTIONS.flatMap((collection) => readRecords(database, collection))) {
    if (!("arrays" in record)) continue;
    const sizes = Object.values(record.arrays).map((key) => measureArray(database, key));
    const count = "count" in record ? record.count : 0;
    if (sizes.length > 0 && sizes.every((size) => size !== null && size >= count)) continue;
    const name = "name" in record ? record.name : "the points";
    throw new InputError(`The project file is damaged: the data of ${name} are incomplete or have changed.`);
  }
  if (readRecords(database, "settings").length === 0) {
    throw new InputError("The project file is damaged: it has no settings.");
  }
}
