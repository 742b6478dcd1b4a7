import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { FolderListing } from "../../../shared/api.ts";
import { explained } from "../files.ts";
import type { HandlersOf } from "../workbench.ts";

function describeEntry(folder: string, name: string): FolderListing["entries"] {
  try {
    const status = statSync(join(folder, name));
    return [{ name, isFolder: status.isDirectory(), bytes: status.size }];
  } catch {
    // A broken link, or an entry that may not be looked at: nothing to offer.
    return [];
  }
}

export const systemHandlers: HandlersOf<"files" | "jobs"> = {
  "files.list"(request) {
    const path = resolve(request.path ?? ".");
    const names = explained(path, () => readdirSync(path)).filter((name) => !name.startsWith("."));
    const entries = names
      .flatMap((name) => describeEntry(path, name))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
    return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries };
  },

  "files.receive": ({ drop, name, bytes }, { dropped }) => ({ path: dropped.append(drop, name, bytes) }),

  "jobs.cancel": (_, { jobs }) => jobs.cancelAll(),
};
