import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { Stations } from "../../../shared/domain/observations.ts";
import { type Outcome, outcomeOf } from "../../../shared/errors.ts";
import { createTaskContext } from "./context.ts";
import { performTask, type TaskInput, type TaskName } from "./tasks.ts";

export interface TaskOrder {
  name: TaskName;
  input: TaskInput<TaskName>;
}

/** `heldBytes` is the memory that the worker has taken. Most of it is garbage, which an idle thread never collects. */
export type WorkerMessage = { progress: number } | { batch: Stations } | { outcome: Outcome; heldBytes: number };

const send = (message: WorkerMessage, moved?: ArrayBuffer[]) => parentPort?.postMessage(message, moved);

parentPort?.on("message", async ({ name, input }: TaskOrder) => {
  const givenAway: ArrayBufferView[] = [];
  const context = createTaskContext(workerData.resourcesFolder, (progress) => send({ progress }), {
    giveAway: (arrays) => givenAway.push(...arrays),
    passOn: (batch) => send({ batch }),
  });
  const outcome = await outcomeOf(() => performTask(name, input, context));
  const { external_memory: outside, total_heap_size: inside } = getHeapStatistics();
  const moved = givenAway.map(({ buffer }) => buffer).filter((buffer) => buffer instanceof ArrayBuffer);
  send({ outcome, heldBytes: outside + inside }, moved);
});

// Nearly every task wants the world grid. If it cannot be loaded, the first of them says so.
if (workerData.isForPool) void outcomeOf(() => createTaskContext(workerData.resourcesFolder, () => {}).terrainOf(null));
