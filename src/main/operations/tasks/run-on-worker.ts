import type { Worker } from "node:worker_threads";
import type { Stations } from "../../../shared/domain/observations.ts";
import { CancelledError, type Outcome } from "../../../shared/errors.ts";
import type { TaskControl } from "./runner.ts";
import type { TaskOrder, WorkerMessage } from "./worker.ts";

/** Rejects only when the worker is gone; a task's own error comes back as an outcome. */
export function runOn(
  worker: Worker,
  order: TaskOrder,
  { signal, onProgress }: TaskControl,
  onBatch?: (batch: Stations) => void,
) {
  return new Promise<Extract<WorkerMessage, { outcome: Outcome }>>((resolve, reject) => {
    const release = () => {
      signal.removeEventListener("abort", cancel);
      worker.off("message", receive).off("error", fail);
    };
    const fail = (error: Error) => {
      release();
      void worker.terminate();
      reject(error);
    };
    const cancel = () => fail(new CancelledError());
    const receive = (message: WorkerMessage) => {
      if ("progress" in message) return onProgress(message.progress);
      if ("batch" in message) return onBatch?.(message.batch);
      release();
      resolve(message);
    };
    signal.addEventListener("abort", cancel);
    worker.on("message", receive).on("error", fail);
    worker.postMessage(order);
  });
}
