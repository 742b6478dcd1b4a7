// Small JSON files in the user's folder. They are conveniences: failing to read or write one must never stop any work.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { writeWholeFile } from "./files.ts";

/** Null if the file is missing or does not match the schema. */
export function readPreference<Value>(folder: string, name: string, schema: z.ZodType<Value>): Value | null {
  try {
    return schema.parse(JSON.parse(readFileSync(join(folder, name), "utf8")));
  } catch {
    return null;
  }
}

export function writePreference(folder: string, name: string, value: unknown): void {
  try {
    mkdirSync(folder, { recursive: true });
    writeWholeFile(join(folder, name), JSON.stringify(value));
  } catch {
    return;
  }
}
