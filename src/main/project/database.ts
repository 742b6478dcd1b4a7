import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { InputError } from "../../shared/errors.ts";
import { APPLICATION_ID, formatOf, MIGRATIONS, migrate } from "./migrations.ts";

const SQLITE_MAGIC = "SQLite format 3\0";
const APPLICATION_ID_OFFSET = 68;

/** Judged by the header alone, so that SQLite never touches a file that is not ours. */
export function isProjectFile(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const header = Buffer.alloc(100);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  return (
    header.toString("latin1", 0, 16) === SQLITE_MAGIC && header.readInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID
  );
}

export function createMemoryDatabase(): Database {
  const database = configure(new Sqlite(":memory:"));
  migrate(database, MIGRATIONS);
  return database;
}

export function openDatabase(path: string, migrations = MIGRATIONS): Database {
  const file = basename(path);
  if (!statSync(path, { throwIfNoEntry: false })) throw new InputError("no such file.", { file: path });
  if (!isProjectFile(path)) throw new InputError("this is not an Isogal project.", { file });
  const database = new Sqlite(path, { fileMustExist: true });
  try {
    const format = formatOf(configure(database));
    if (format > migrations.length) {
      throw new InputError(
        `a newer Isogal saved it, in format ${format}; this one reads up to format ${migrations.length}.`,
        { file },
      );
    }
    migrate(database, migrations);
    return database;
  } catch (error) {
    database.close();
    throw explainDatabaseError(error, file);
  }
}

/** The default rollback journal stays: unlike a write-ahead log, it leaves the project as one file between edits. */
function configure(database: Database): Database {
  database.pragma("trusted_schema = OFF");
  database.pragma("foreign_keys = ON");
  database.pragma("synchronous = FULL");
  return database;
}

const CAUSES: [codePrefix: string, cause: string][] = [
  [
    "SQLITE_READONLY_DBMOVED",
    "the file was moved, replaced or deleted while it was open. Use Save as, with a new name.",
  ],
  ["SQLITE_READONLY", "the file is read-only, so nothing was changed. Use Save as to work on a copy."],
  ["SQLITE_CANTOPEN", "the file or its folder cannot be written, so nothing was changed."],
  ["SQLITE_FULL", "the disk is full, so nothing was changed."],
  ["SQLITE_BUSY", "another program is writing to the file, so nothing was changed. Try again."],
  ["SQLITE_CORRUPT", "the file is damaged."],
  ["SQLITE_NOTADB", "the file is damaged."],
];

export function explainDatabaseError(error: unknown, file: string): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return error;
  const known = CAUSES.find(([prefix]) => error.code.startsWith(prefix));
  return new InputError(known?.[1] ?? `the project file cannot be used: ${error.message}.`, { file });
}
