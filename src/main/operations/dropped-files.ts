import { appendFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { explained } from "./files.ts";

/** A browser hands over a dropped file's bytes but not its path, so a copy is kept until the session ends. */
export class DroppedFiles {
  #folder: string | null = null;

  /** Adds the next part of a file, and returns its path. The files of one drop share a folder, as a shapefile's must. */
  append(drop: string, name: string, bytes: Uint8Array): string {
    return explained(name, () => {
      this.#folder ??= mkdtempSync(join(tmpdir(), "isogal-dropped-"));
      mkdirSync(join(this.#folder, drop), { recursive: true });
      const path = join(this.#folder, drop, name);
      appendFileSync(path, bytes);
      return path;
    });
  }

  holds(path: string): boolean {
    return this.#folder !== null && resolve(path).startsWith(this.#folder + sep);
  }

  clear(): void {
    if (this.#folder !== null) rmSync(this.#folder, { recursive: true, force: true });
  }
}
