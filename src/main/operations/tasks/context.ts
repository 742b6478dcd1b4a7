import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { Stations } from "../../../shared/domain/observations.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { alignLandHeights, decodeWorldRelief, type WorldRelief } from "../../formats/world-relief.ts";
import type { Terrain } from "../../science/relief/terrain.ts";

/** What a task has besides its input. */
export interface TaskContext {
  /** From 0 to 1. Cheap enough to call in a loop. */
  progress(fraction: number): void;
  /** Marks arrays of the answer that the task has no more use for, so that a worker moves them instead of copying. */
  giveAway(arrays: ArrayBufferView[]): void;
  /** The given elevation grid over the bundled one. */
  terrainOf(grid: Grid | null): Terrain;
  /** On a worker: sends a copy of some stations to the thread that started it. */
  passOn?(batch: Stations): void;
  /** Where a core is to spare: reads a table of stations on a thread of its own, and returns the warnings. */
  readAside?(table: { path: string; options: TableOptions }, take: (batch: Stations) => void): Promise<string[]>;
}

export function loadWorld(resourcesFolder: string): WorldRelief {
  return alignLandHeights(decodeWorldRelief(readFileSync(join(resourcesFolder, "world-relief.bin"))));
}

let world: WorldRelief | undefined;

export function createTaskContext(
  resourcesFolder: string,
  onProgress: (fraction: number) => void,
  ofThread: Partial<Pick<TaskContext, "giveAway" | "passOn" | "readAside">> = {},
): TaskContext {
  let reported = 0;
  return {
    progress(fraction) {
      if (fraction - reported < 0.02) return;
      reported = fraction;
      onProgress(fraction);
    },
    giveAway() {},
    ...ofThread,
    terrainOf(grid) {
      world ??= loadWorld(resourcesFolder);
      return { grid, world };
    },
  };
}
