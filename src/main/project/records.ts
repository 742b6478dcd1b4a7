import type { Database } from "better-sqlite3";
import { type Collection, RECORD_SCHEMAS, type RecordOf } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";

/** A record as it is stored: JSON, and its place in its collection's order. */
interface Row {
  position: number;
  body: string;
}

/** Table names go into SQL as text, so one that was read from a file must pass here first. */
export function asCollection(name: string): Collection {
  if (Object.hasOwn(RECORD_SCHEMAS, name)) return name as Collection;
  throw new InputError("The project file is damaged: its history names an unknown table.");
}

/** Every stored record passes here, since a project may come from anyone. */
export function parseRecord<Name extends Collection>(collection: Name, id: string, body: string): RecordOf<Name> {
  try {
    const record = RECORD_SCHEMAS[collection].parse(JSON.parse(body));
    if (record.id === id) return record as RecordOf<Name>;
  } catch {
    // Reported below, as is a record under another's id.
  }
  throw new InputError(`The project file is damaged: its table of ${collection} holds a record that cannot be read.`);
}

export function readRecords<Name extends Collection>(database: Database, collection: Name): RecordOf<Name>[] {
  const query = `SELECT id, body FROM ${collection} ORDER BY position`;
  const rows = database.prepare<[], { id: string; body: string }>(query).all();
  return rows.map(({ id, body }) => parseRecord(collection, id, body));
}

/** Prepared once, as one edit may touch thousands of blocks. */
function prepareTable(database: Database, collection: Collection) {
  const select = database.prepare<[string], Row>(`SELECT position, body FROM ${collection} WHERE id = ?`);
  const upsert = database.prepare(`INSERT OR REPLACE INTO ${collection} (id, position, body) VALUES (?, ?, ?)`);
  const remove = database.prepare(`DELETE FROM ${collection} WHERE id = ?`);
  let lastPosition = database.prepare<[], number>(`SELECT max(position) FROM ${collection}`).pluck().get() ?? 0;
  return {
    read: (id: string) => select.get(id),
    nextPosition: () => ++lastPosition,
    /** A null body removes the record. */
    write(id: string, position: number, body: string | null): void {
      if (body === null) remove.run(id);
      else upsert.run(id, position, body);
    },
  };
}

export function createTables(database: Database) {
  const prepared = new Map<Collection, ReturnType<typeof prepareTable>>();
  return (collection: Collection) => {
    const table = prepared.get(collection) ?? prepareTable(database, collection);
    prepared.set(collection, table);
    return table;
  };
}
