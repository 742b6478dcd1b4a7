import { parentPort, workerData } from "node:worker_threads";
import { type Outcome, outcomeOf } from "../../../shared/errors.ts";
import { createTaskContext } from "./context.ts";
import { performTask, type TaskInput, type TaskName } from "./tasks.ts";

export interface TaskOrder {
  name: TaskName;
  input: TaskInput<TaskName>;
}

export type WorkerMessage = { progress: number } | Outcome;

const send = (message: WorkerMessage) => parentPort?.postMessage(message);

parentPort?.on("message", async ({ name, input }: TaskOrder) => {
  const context = createTaskContext(workerData.resourcesFolder, (progress) => send({ progress }));
  send(await outcomeOf(() => performTask(name, input, context)));
});
