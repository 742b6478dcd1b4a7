import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** `path` is within test/fixtures. */
export function fixtureFile(path: string) {
  return { name: basename(path), bytes: readFileSync(new URL(`../fixtures/${path}`, import.meta.url)) };
}
