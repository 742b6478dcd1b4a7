import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { valueOrThrow } from "../../../shared/errors.ts";
import { createTaskContext, type TaskContext } from "./context.ts";
import { runOn } from "./run-on-worker.ts";
import type { TaskControl, TaskRunner } from "./runner.ts";
import { performTask, type TaskOutput } from "./tasks.ts";

function readerOn(workerPath: string, resourcesFolder: string, control: TaskControl): TaskContext["readAside"] {
  return async (table, take) => {
    const worker = new Worker(workerPath, { workerData: { resourcesFolder } });
    const { outcome } = await runOn(worker, { name: "passOnStations", input: table }, control, take);
    void worker.terminate();
    return valueOrThrow(outcome) as TaskOutput<"passOnStations">;
  };
}

/**
 * Runs each task to its end on the calling thread. For the command line, which has no window to keep alive.
 * Given the built worker, a task may have a large table read on another core meanwhile.
 */
export function createInlineRunner(resourcesFolder: string, workerPath?: string): TaskRunner {
  return {
    run(name, input, control) {
      const canSpare = workerPath !== undefined && availableParallelism() > 1;
      const readAside = canSpare ? readerOn(workerPath, resourcesFolder, control) : undefined;
      return performTask(name, input, createTaskContext(resourcesFolder, control.onProgress, { readAside }));
    },
    close() {},
  };
}
