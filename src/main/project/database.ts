import { closeSync, existsSync, openSync, readSync, rmSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { InputError } from "../../shared/errors.ts";
import { checkContents, checkStructure } from "./inspection.ts";
import { APPLICATION_ID, formatOf, MIGRATIONS, type Migration, migrate } from "./migrations.ts";

const SQLITE_MAGIC = "SQLite format 3\0";
const APPLICATION_ID_OFFSET = 68;
/** The two bytes of the header from here are 1 with a rollback journal, and 2 with a write-ahead log. */
const JOURNAL_MODE_OFFSET = 18;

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

/** Refuses what is not a project by its header, before anything is locked or opened. */
export function checkIsProject(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })) throw new InputError("no such file.", { file: path });
  if (!isProjectFile(path)) throw new InputError("this is not an Isogal project.", { file: basename(path) });
}

/** Opens, checks and upgrades a project. A file that is refused is left as it is. */
export function openDatabase(path: string, { readOnly = false, migrations = MIGRATIONS } = {}): Database {
  const file = basename(path);
  checkIsProject(path);
  let database: Database | undefined;
  try {
    database = new Sqlite(path, { fileMustExist: true, readonly: readOnly });
    const format = formatOf(configure(database));
    checkFormat(format, migrations.length, file);
    checkStructure(database, migrations.slice(0, format), file);
    if (format === migrations.length) {
      checkContents(database);
    } else if (readOnly) {
      database = moveIntoMemory(database);
      migrate(database, migrations, checkContents);
    } else {
      upgradeWithBackup(database, path, migrations);
    }
    if (!readOnly) restoreRollbackJournal(database);
    return database;
  } catch (error) {
    database?.close();
    throw explainDatabaseError(error, file);
  }
}

function checkFormat(format: number, newest: number, file: string): void {
  if (format < 1) throw new InputError("the file is damaged: it states no format.", { file });
  if (format <= newest) return;
  throw new InputError(`a newer Isogal saved it, in format ${format}; this one reads up to format ${newest}.`, {
    file,
  });
}

export function moveIntoMemory(database: Database): Database {
  const bytes = database.serialize();
  database.close();
  // A database in memory cannot have a write-ahead log. The bytes already hold what the log did.
  bytes.fill(1, JOURNAL_MODE_OFFSET, JOURNAL_MODE_OFFSET + 2);
  return configure(new Sqlite(bytes));
}

/** Unlike a write-ahead log, which another client may have turned on, it leaves the project as one file between edits. */
function restoreRollbackJournal(database: Database): void {
  try {
    database.pragma("journal_mode = DELETE");
  } catch (error) {
    // While that client has the file open, its log stays, and edits are as safe in it.
    if (!(error instanceof Sqlite.SqliteError && error.code.startsWith("SQLITE_BUSY"))) throw error;
  }
}

/** Upgrades the file itself, once a copy of it as it was stands beside it. A failure leaves neither change nor copy. */
function upgradeWithBackup(database: Database, path: string, migrations: Migration[]): void {
  const backup = backupPath(path, formatOf(database));
  try {
    copyDatabase(database, backup);
    migrate(database, migrations, checkContents);
  } catch (error) {
    rmSync(backup, { force: true });
    throw error;
  }
}

/** "survey (format 1).isogal", with a number if that is taken. */
function backupPath(path: string, format: number): string {
  const { dir, name, ext } = parse(path);
  for (let copy = 1; ; copy++) {
    const candidate = join(dir, `${name} (format ${format}${copy === 1 ? "" : `, ${copy}`})${ext}`);
    if (!existsSync(candidate)) return candidate;
  }
}

/** Writes a whole, compact copy to a path where no file is. */
export function copyDatabase(database: Database, path: string): void {
  database.prepare("VACUUM INTO ?").run(path);
}

function configure(database: Database): Database {
  database.pragma("trusted_schema = OFF");
  database.pragma("cell_size_check = ON");
  database.pragma("foreign_keys = ON");
  // Deleting the journal commits an edit. EXTRA syncs its folder too, so that a power cut cannot bring the journal back.
  database.pragma("synchronous = EXTRA");
  // On macOS a plain fsync leaves the data in the drive's cache.
  database.pragma("fullfsync = ON");
  return database;
}

const CAUSES: [codePrefix: string, cause: string][] = [
  [
    "SQLITE_READONLY_DBMOVED",
    "the file was moved, replaced or deleted while it was open. Use Save as, with a new name.",
  ],
  ["SQLITE_READONLY_ROLLBACK", "it was not closed properly. Open it for editing once, which mends it."],
  ["SQLITE_READONLY", "the file is read-only, so nothing was changed. Use Save as to work on a copy."],
  ["SQLITE_CANTOPEN", "the file or its folder cannot be written, so nothing was changed."],
  ["SQLITE_FULL", "the disk is full, so nothing was changed."],
  ["SQLITE_IOERR_WRITE", "the disk is full or failing, so nothing was changed."],
  ["SQLITE_BUSY", "another program is writing to the file, so nothing was changed. Try again."],
  ["SQLITE_CORRUPT", "the file is damaged."],
  ["SQLITE_NOTADB", "the file is damaged."],
];

export function explainDatabaseError(error: unknown, file: string): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return error;
  const known = CAUSES.find(([prefix]) => error.code.startsWith(prefix));
  return new InputError(known?.[1] ?? `the project file cannot be used: ${error.message}.`, { file });
}
