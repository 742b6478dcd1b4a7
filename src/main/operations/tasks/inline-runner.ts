import { createTaskContext } from "./context.ts";
import type { TaskRunner } from "./runner.ts";
import { performTask } from "./tasks.ts";

/** Runs each task to its end on the calling thread. For the command line, which has no window to keep alive. */
export function createInlineRunner(resourcesFolder: string): TaskRunner {
  return {
    run: (name, input, { onProgress }) => performTask(name, input, createTaskContext(resourcesFolder, onProgress)),
    close() {},
  };
}
