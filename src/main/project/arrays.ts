import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";
import { InputError } from "../../shared/errors.ts";

/** SQLite refuses a value over 1 GB and copies each one whole, so arrays are stored in parts. */
const PART_BYTES = 16 * 1024 * 1024;

export type StoredArray = Float64Array | Float32Array | Uint8Array;

export interface ArrayType<Values> {
  new (length: number): Values;
  BYTES_PER_ELEMENT: number;
}

function bytesOf(array: StoredArray): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** The size of an array in bytes; null if what is stored does not match its key. */
export function measureArray(database: Database, key: string): number | null {
  const hash = createHash("sha256");
  let size = 0;
  for (const part of selectParts(database).iterate(key)) {
    hash.update(part);
    size += part.length;
  }
  return hash.digest("hex") === key ? size : null;
}

function selectParts(database: Database) {
  return database.prepare<[string], Buffer>("SELECT bytes FROM arrays WHERE key = ? ORDER BY part").pluck();
}

/** Columns of numbers, little-endian, under the hash of their bytes. They never change, so undo only needs keys. */
export class ArrayStore {
  readonly #database: Database;
  /** A project in memory is mostly thrown away unsaved, so its arrays wait here instead of being copied into SQLite. */
  readonly #waiting: Map<string, Buffer> | null;

  constructor(database: Database) {
    this.#database = database;
    this.#waiting = database.memory ? new Map() : null;
  }

  /** The array must not be changed afterwards. Returns its key. */
  store(array: StoredArray): string {
    const bytes = bytesOf(array);
    const key = createHash("sha256").update(bytes).digest("hex");
    if (this.#waiting) this.#waiting.set(key, bytes);
    else this.#insert(key, bytes);
    return key;
  }

  /** Call before the database is copied. */
  flush(): void {
    if (!this.#waiting?.size) return;
    for (const [key, bytes] of this.#waiting) this.#insert(key, bytes);
    this.#waiting.clear();
    dropUnusedArrays(this.#database);
  }

  bytes(key: string): Uint8Array {
    return Buffer.concat([...this.#partsOf(key)]);
  }

  /** Refuses an array of another size than its record states, before any memory is taken on the record's word. */
  checkSize(key: string, byteLength: number): void {
    const query = this.#database.prepare<[string], number>("SELECT total(length(bytes)) FROM arrays WHERE key = ?");
    if ((this.#waiting?.get(key)?.length ?? query.pluck().get(key)) === byteLength) return;
    throw new InputError("The project file is damaged: a column of imported data is missing or cut short.");
  }

  /** The array itself, if it is at hand. It must not be changed. */
  peek(key: string): Buffer | undefined {
    return this.#waiting?.get(key);
  }

  readInto(key: string, target: StoredArray): void {
    this.checkSize(key, target.byteLength);
    const bytes = bytesOf(target);
    let filled = 0;
    for (const part of this.#partsOf(key)) filled += part.copy(bytes, filled);
  }

  #partsOf(key: string): Iterable<Buffer> {
    const waiting = this.#waiting?.get(key);
    return waiting ? [waiting] : selectParts(this.#database).iterate(key);
  }

  #insert(key: string, bytes: Buffer): void {
    const insert = this.#database.prepare("INSERT OR IGNORE INTO arrays (key, part, bytes) VALUES (?, ?, ?)");
    for (let part = 0; part * PART_BYTES < bytes.length; part++) {
      insert.run(key, part, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
    }
  }
}

/** Every record was put there by a change, so an array that no change names is one that nothing can need again. */
export function dropUnusedArrays(database: Database): void {
  database.exec(`
    DELETE FROM arrays WHERE key NOT IN (
      SELECT columns.value FROM changes, json_each(after, '$.arrays') AS columns WHERE columns.value IS NOT NULL
    )
  `);
}
