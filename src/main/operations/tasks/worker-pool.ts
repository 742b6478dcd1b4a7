import { Worker } from "node:worker_threads";
import { CancelledError, type Outcome, valueOrThrow } from "../../../shared/errors.ts";
import { runOn } from "./run-on-worker.ts";
import type { TaskControl, TaskRunner } from "./runner.ts";
import type { TaskName, TaskOutput } from "./tasks.ts";
import type { TaskOrder } from "./worker.ts";

/** Enough that the map still draws beside a long job. Each worker holds its own copy of the world grid. */
const MOST_WORKERS = 3;
/** A worker that holds more than this after a task is ended, which frees it at once. */
const MOST_IDLE_BYTES = 500e6;

/** Runs tasks on worker threads. Cancelling ends the thread, so a task needs no checks of its own to stop at once. */
export function createWorkerPool(workerPath: string, resourcesFolder: string): TaskRunner {
  function start(): Worker {
    const worker = new Worker(workerPath, { workerData: { resourcesFolder, isForPool: true } });
    // One that fails while idle is dropped. Its successor then fails within a task, where that is reported.
    return worker.on("error", () => idle.includes(worker) && idle.splice(idle.indexOf(worker), 1));
  }
  // Starting one takes half a second, which it can do while the analyst chooses a project.
  const idle: Worker[] = [start(), start()];
  const waiting: (() => void)[] = [];
  let busy = 0;

  async function runInTurn(order: TaskOrder, control: TaskControl): Promise<Outcome> {
    while (busy >= MOST_WORKERS) await new Promise<void>((resume) => waiting.push(resume));
    busy++;
    try {
      if (control.signal.aborted) throw new CancelledError();
      const worker = idle.pop() ?? start();
      const { outcome, heldBytes } = await runOn(worker, order, control);
      if (heldBytes > MOST_IDLE_BYTES) await worker.terminate();
      else idle.push(worker);
      return outcome;
    } finally {
      busy--;
      waiting.shift()?.();
    }
  }

  return {
    run: async <Name extends TaskName>(name: Name, input: TaskOrder["input"], control: TaskControl) =>
      valueOrThrow(await runInTurn({ name, input }, control)) as TaskOutput<Name>,
    close() {
      for (const worker of idle.splice(0)) void worker.terminate();
    },
  };
}
