import { existsSync } from "node:fs";
import { z } from "zod";
import { readPreference, writePreference } from "./preferences.ts";

const MOST_RECENT_FILES = 8;
const FILE_NAME = "recent.json";

export function recentFiles(userFolder: string | null): string[] {
  if (userFolder === null) return [];
  const paths = readPreference(userFolder, FILE_NAME, z.array(z.string())) ?? [];
  return paths.filter((path) => existsSync(path));
}

export function rememberFile(userFolder: string | null, path: string): void {
  if (userFolder === null) return;
  const paths = [path, ...recentFiles(userFolder).filter((other) => other !== path)];
  writePreference(userFolder, FILE_NAME, paths.slice(0, MOST_RECENT_FILES));
}
