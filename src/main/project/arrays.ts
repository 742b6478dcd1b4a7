import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";
import { InputError } from "../../shared/errors.ts";

/** SQLite refuses a value over 1 GB and copies each one whole, so arrays are stored in parts. */
const PART_BYTES = 16 * 1024 * 1024;

export type StoredArray = Float64Array | Float32Array | Uint8Array;

/** Stores a column of numbers, little-endian, under the hash of its bytes. Arrays never change, so undo only needs keys. */
export function storeArray(database: Database, array: StoredArray): string {
  const bytes = Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  const key = createHash("sha256").update(bytes).digest("hex");
  const insert = database.prepare("INSERT OR IGNORE INTO arrays (key, part, bytes) VALUES (?, ?, ?)");
  for (let part = 0; part * PART_BYTES < bytes.length; part++) {
    insert.run(key, part, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
  }
  return key;
}

export interface ArrayType<Values> {
  new (buffer: ArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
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

export function loadBytes(database: Database, key: string): Uint8Array {
  return Buffer.concat(selectParts(database).all(key));
}

export function loadArray<Values>(database: Database, key: string, Type: ArrayType<Values>, length: number): Values {
  const parts = selectParts(database).all(key);
  const byteLength = parts.reduce((sum, part) => sum + part.length, 0);
  if (byteLength !== length * Type.BYTES_PER_ELEMENT) {
    throw new InputError("The project file is damaged: a column of imported data is missing or cut short.");
  }
  const bytes = new Uint8Array(byteLength);
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return new Type(bytes.buffer);
}

/** Every record was put there by a change, so an array that no change names is one that nothing can need again. */
export function dropUnusedArrays(database: Database): void {
  database.exec(`
    DELETE FROM arrays WHERE key NOT IN (
      SELECT columns.value FROM changes, json_each(after, '$.arrays') AS columns WHERE columns.value IS NOT NULL
    )
  `);
}
