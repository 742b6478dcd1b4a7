import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { writeWholeFile } from "./files.ts";

const MOST_RECENT_FILES = 8;
const FILE_NAME = "recent.json";

// The list is a convenience: failing to read or write it must never keep a project from opening.

export function recentFiles(userFolder: string | null): string[] {
  if (userFolder === null) return [];
  try {
    const paths = z.array(z.string()).parse(JSON.parse(readFileSync(join(userFolder, FILE_NAME), "utf8")));
    return paths.filter((path) => existsSync(path));
  } catch {
    return [];
  }
}

export function rememberFile(userFolder: string | null, path: string): void {
  if (userFolder === null) return;
  const paths = [path, ...recentFiles(userFolder).filter((other) => other !== path)];
  try {
    mkdirSync(userFolder, { recursive: true });
    writeWholeFile(join(userFolder, FILE_NAME), JSON.stringify(paths.slice(0, MOST_RECENT_FILES)));
  } catch {
    return;
  }
}
