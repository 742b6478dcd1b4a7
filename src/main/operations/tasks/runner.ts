import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";

export interface TaskControl {
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

export interface TaskRunner {
  /** Rejects with a `CancelledError` once the signal is aborted. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, control: TaskControl): Promise<TaskOutput<Name>>;
  close(): void;
}
