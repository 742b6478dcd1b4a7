import { randomUUID } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../../shared/errors.ts";
import { explained } from "../../operations/files.ts";
import type { Batch } from "./batch.ts";

/** In place of a file's name: standard input or output. */
export const STANDARD_STREAM = "-";

/** A pipe can be read only once, so it is copied for the length of the run. The path of any other file comes back as it is. */
export async function pathToRead({ call }: Batch, path: string): Promise<string> {
  if (path === "") throw new InputError("The name of an input file is empty.");
  const keep = async (name: string, bytes: Uint8Array<ArrayBuffer>) =>
    (await call("files.receive", { drop: randomUUID(), name, bytes })).path;
  if (path === STANDARD_STREAM) return keep("standard input", await buffer(process.stdin));
  if (!explained(path, () => statSync(path)).isFIFO()) return path;
  return keep(
    basename(path),
    explained(path, () => readFileSync(path)),
  );
}

export function pathsToRead(batch: Batch, paths: string[] = []): Promise<string[]> {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) {
    throw new InputError("Standard input (-) can be read only once.");
  }
  return Promise.all(paths.map((path) => pathToRead(batch, path)));
}
