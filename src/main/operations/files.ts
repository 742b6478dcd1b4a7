import { createHash, randomUUID } from "node:crypto";
import { accessSync, constants, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../shared/errors.ts";
import type { InputFile } from "../formats/input-file.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder.",
  ENOTDIR: "no such file or folder.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "permission denied.",
  EPERM: "permission denied.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
  EBUSY: "another program is using the file.",
  ENAMETOOLONG: "the name is too long.",
  ERR_FS_FILE_TOO_LARGE: "the file is larger than the limit of 2 GB.",
};

/** Runs file work, and puts the operating system's refusals into words that name the file. */
export function explained<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const cause = error instanceof Error && "code" in error ? CAUSES[String(error.code)] : undefined;
    throw cause ? new InputError(cause, { file: path }) : error;
  }
}

export function readInputFile(path: string): InputFile {
  return { name: basename(path), bytes: explained(path, () => readFileSync(path)) };
}

/** What a project remembers of an imported file: never its folder, which means nothing on another machine. */
export function describeFile({ name, bytes }: InputFile) {
  return { name, sha256: createHash("sha256").update(bytes).digest("hex"), bytes: bytes.length };
}

/** Fails now, before any work, if a file could not be written there. */
export function checkWritable(path: string): void {
  const folder = dirname(resolve(path));
  const existing = explained(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw new InputError(CAUSES.EISDIR, { file: path });
  explained(existing ? path : folder, () => accessSync(existing ? path : folder, constants.W_OK));
}

/** Writes beside the target and then renames, so that the target is either whole or as it was. */
export function replaceFile(path: string, write: (temporaryPath: string) => void): void {
  checkWritable(path);
  const temporaryPath = join(dirname(path), `.${randomUUID()}.part`);
  try {
    explained(path, () => {
      write(temporaryPath);
      renameSync(temporaryPath, path);
    });
  } finally {
    rmSync(temporaryPath, { force: true });
  }
}

export function writeTextFile(path: string, text: string): void {
  const existing = explained(path, () => statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (existing && !existing.isFile()) explained(path, () => writeFileSync(path, text));
  else replaceFile(path, (temporaryPath) => writeFileSync(temporaryPath, text));
}
