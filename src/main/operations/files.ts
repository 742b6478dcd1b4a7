import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../shared/errors.ts";
import { unwrapArchive } from "../formats/archive/unwrap.ts";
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
  ELOOP: "its links lead in a circle.",
  ENAMETOOLONG: "the name is too long.",
  ERR_FS_FILE_TOO_LARGE: "the file is larger than the limit of 2 GB.",
};

/** Runs file work, and puts the operating system's refusals into words that name the file. */
export function explained<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw explain(error, path);
  }
}

/** Any error but the operating system's comes back as it is. */
export function explain(error: unknown, path: string): unknown {
  const cause = error instanceof Error && "code" in error ? CAUSES[String(error.code)] : undefined;
  return cause ? new InputError(cause, { file: path }) : error;
}

/** A zipped or gzipped file comes unpacked, so that no reader need know of archives. */
export function readInputFile(path: string): InputFile {
  return unwrapArchive({ name: basename(path), bytes: explained(path, () => readFileSync(path)) });
}

/** What a project remembers of an imported file: never its folder, which means nothing on another machine. */
export function describeFile({ name, bytes }: InputFile) {
  return { name, sha256: createHash("sha256").update(bytes).digest("hex"), bytes: bytes.length };
}

/** One name for a file, whatever links lead to it. The file itself need not exist yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPath(folder), basename(absolute));
  }
}

/** Fails now, before any work, if a file could not be written there. */
export function checkWritable(path: string): void {
  const existing = explained(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory() || path.endsWith(sep)) throw new InputError(CAUSES.EISDIR, { file: path });
  if (existing) explained(path, () => accessSync(path, constants.W_OK));
  // A file is replaced by way of a new one beside it, so its folder must allow that too.
  if (!existing || existing.isFile()) checkFolderWritable(dirname(realPath(path)));
}

function checkFolderWritable(folder: string): void {
  const isFolder = explained(folder, () => statSync(folder)).isDirectory();
  if (!isFolder) throw new InputError("this is a file, not a folder.", { file: folder });
  explained(folder, () => accessSync(folder, constants.W_OK));
}

/** Writes beside the target and then renames, so that the target is either whole or as it was. Links are followed. */
export function replaceFile(path: string, write: (temporaryPath: string) => void): void {
  checkWritable(path);
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
    throw new InputError("this is a device or a pipe, not a file.", { file: path });
  }
  const target = realPath(path);
  const temporaryPath = join(dirname(target), `.${randomUUID()}.part`);
  try {
    explained(path, () => {
      write(temporaryPath);
      renameSync(temporaryPath, target);
    });
  } finally {
    rmSync(temporaryPath, { force: true });
  }
}

export function writeWholeFile(path: string, content: string | Uint8Array): void {
  const existing = explained(path, () => statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (existing && !existing.isFile()) explained(path, () => writeFileSync(path, content));
  else replaceFile(path, (temporaryPath) => writeFileSync(temporaryPath, content));
}
