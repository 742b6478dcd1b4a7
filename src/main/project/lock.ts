import { accessSync, chmodSync, constants, lstatSync, realpathSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";

/** Either the right to write to a project, or the reason why it cannot be had. */
export type Lock = { refusal: null; release(): void } | { refusal: string };

const WRITE_BITS = 0o222;

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // Root may write to anything, but a file that was made read-only is meant to stay as it is.
    return (statSync(path).mode & WRITE_BITS) !== 0;
  } catch {
    return false;
  }
}

/**
 * Claims an existing project for one editor. The claim is a small database beside it, with a transaction held open.
 * The system ends that when the process dies, so a crash never leaves a project locked.
 */
export function lockProject(path: string, author: string): Lock {
  const target = realpathSync.native(path);
  if (!isWritable(target)) return { refusal: "the file is read-only" };
  if (!isWritable(dirname(target))) return { refusal: "its folder is read-only" };
  const lockPath = join(dirname(target), `.${basename(target)}.lock`);
  const outcome = claim(lockPath, target, author);
  if (outcome !== "unusable") return outcome;
  // One left by another account, or cut short by a crash.
  removeIfPossible(lockPath);
  const second = claim(lockPath, target, author);
  // On a disk too full for it, the project must still open. SQLite's own locks keep it whole.
  return second === "unusable" ? { refusal: null, release: () => removeIfPossible(lockPath) } : second;
}

function claim(lockPath: string, target: string, author: string): Lock | "unusable" {
  let database: Database | undefined;
  try {
    database = new Sqlite(lockPath, { timeout: 0 });
    const lock = hold(database, lockPath, `${author} on ${hostname()}`);
    shareLike(target, lockPath);
    return lock;
  } catch (error) {
    const isHeld = error instanceof Sqlite.SqliteError && error.code.startsWith("SQLITE_BUSY");
    const refusal = isHeld && database ? `it is open elsewhere${describeHolder(database)}` : null;
    database?.close();
    return refusal ? { refusal } : "unusable";
  }
}

function hold(database: Database, lockPath: string, holder: string): Lock {
  database.exec("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF");
  database.exec("BEGIN IMMEDIATE; CREATE TABLE IF NOT EXISTS holder (name TEXT); DELETE FROM holder");
  database.prepare("INSERT INTO holder VALUES (?)").run(holder);
  database.exec("COMMIT; BEGIN IMMEDIATE");
  return {
    refusal: null,
    release() {
      if (!database.open) return;
      database.close();
      removeIfPossible(lockPath);
    },
  };
}

/** Whoever may edit the project must be able to try the lock. Another account would otherwise take it for a stale one. */
function shareLike(target: string, lockPath: string): void {
  try {
    if (lstatSync(lockPath).isFile()) chmodSync(lockPath, statSync(target).mode & 0o666);
  } catch {
    // It is another account's, or the disk keeps no permissions.
  }
}

function describeHolder(database: Database): string {
  try {
    return `, by ${database.prepare("SELECT name FROM holder").pluck().get()}`;
  } catch {
    // The holder has not written its name yet.
    return "";
  }
}

/** A lock file that stays does no harm. */
function removeIfPossible(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {}
}
