import type { Database } from "better-sqlite3";
import type { HistoryEntry } from "../../shared/api.ts";
import { type Collection, RECORD_SCHEMAS, type RecordOf } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { type ArrayStore, dropUnusedArrays, type StoredArray } from "./arrays.ts";
import { asCollection, createTables, parseRecord } from "./records.ts";

export interface Editor {
  author: string;
  host: "window" | "cli";
}

/** The only way to change a project, so that nothing escapes the history. */
export interface Edit {
  put<Name extends Collection>(collection: Name, record: RecordOf<Name>): void;
  remove(collection: Collection, id: string): void;
  /** Returns the keys to keep in the record. */
  storeArrays(columns: Record<string, StoredArray>): Record<string, string>;
}

interface Change {
  collection: string;
  record: string;
  position: number;
  before: string | null;
  after: string | null;
}

/** Call inside a transaction. An edit that changes nothing leaves no trace, and spares what could be redone. */
export function recordEdit(
  database: Database,
  arrays: ArrayStore,
  { label, editor }: { label: string; editor: Editor },
  work: (edit: Edit) => void,
): void {
  const tableOf = createTables(database);
  const changes: Change[] = [];
  const write = (collection: Collection, record: string, after: string | null) => {
    const table = tableOf(collection);
    const existing = table.read(record);
    const before = existing?.body ?? null;
    if (before === after) return;
    const position = existing?.position ?? table.nextPosition();
    table.write(record, position, after);
    changes.push({ collection, record, position, before, after });
  };
  work({
    put: (collection, record) => write(collection, record.id, JSON.stringify(RECORD_SCHEMAS[collection].parse(record))),
    remove: (collection, id) => write(collection, id, null),
    storeArrays: (columns) =>
      Object.fromEntries(Object.entries(columns).map(([name, array]) => [name, arrays.store(array)])),
  });
  if (changes.length > 0) appendEdit(database, label, editor, changes);
}

function appendEdit(database: Database, label: string, { author, host }: Editor, changes: Change[]): void {
  const abandoned = database.prepare("DELETE FROM edits WHERE undone").run().changes;
  const { lastInsertRowid: edit } = database
    .prepare("INSERT INTO edits (label, author, host, time) VALUES (?, ?, ?, ?)")
    .run(label, author, host, new Date().toISOString());
  const insert = database.prepare(`
    INSERT INTO changes (edit, collection, record, position, before, after)
    VALUES (@edit, @collection, @record, @position, @before, @after)
  `);
  for (const change of changes) insert.run({ ...change, edit });
  if (abandoned > 0) dropUnusedArrays(database);
}

export type Direction = "undo" | "redo";

// The first edit creates the project, and is not one to undo.
const NEXT_EDIT: Record<Direction, string> = {
  undo: "SELECT id, label FROM edits WHERE NOT undone AND id > 1 ORDER BY id DESC LIMIT 1",
  redo: "SELECT id, label FROM edits WHERE undone ORDER BY id LIMIT 1",
};

export function nextEdit(database: Database, direction: Direction) {
  return database.prepare<[], { id: number; label: string }>(NEXT_EDIT[direction]).get();
}

/** Call inside a transaction. */
export function stepThroughHistory(database: Database, direction: Direction): void {
  const edit = nextEdit(database, direction);
  if (!edit) return;
  const tableOf = createTables(database);
  const changes = database.prepare<[number], Change>("SELECT * FROM changes WHERE edit = ? ORDER BY id").all(edit.id);
  const undoing = direction === "undo";
  for (const { collection, record, position, before, after } of undoing ? changes.reverse() : changes) {
    const body = undoing ? before : after;
    // A bad record in a received history must not get into a table, where it would keep the project from opening.
    if (body !== null) parseRecord(asCollection(collection), record, body);
    else if (collection === "settings") throw new InputError("The project file is damaged: its history is not whole.");
    tableOf(asCollection(collection)).write(record, position, body);
  }
  database.prepare("UPDATE edits SET undone = ? WHERE id = ?").run(Number(undoing), edit.id);
}

export function listEdits(database: Database): HistoryEntry[] {
  type Stored = Omit<HistoryEntry, "undone"> & { undone: number };
  const edits = database.prepare<[], Stored>("SELECT label, author, host, time, undone FROM edits ORDER BY id").all();
  return edits.map((edit) => ({ ...edit, undone: edit.undone === 1 }));
}

export interface Revision {
  collection: Collection;
  /** Null where it was removed. */
  record: RecordOf<Collection> | null;
  id: string;
  author: string;
  time: string;
}

/** Every state that each record has had on the way to its present one, oldest first. */
export function listRevisions(database: Database): Revision[] {
  const query = `
    SELECT collection, record, after, author, time FROM changes JOIN edits ON edits.id = edit
    WHERE NOT undone ORDER BY changes.id`;
  const changes = database.prepare<[], Change & Pick<Revision, "author" | "time">>(query).all();
  return changes.map(({ collection: name, record: id, after, author, time }) => {
    const collection = asCollection(name);
    return { collection, id, record: after === null ? null : parseRecord(collection, id, after), author, time };
  });
}
