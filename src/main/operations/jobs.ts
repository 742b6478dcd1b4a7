import type { Job } from "../../shared/api.ts";
import type { TaskControl, TaskRunner } from "./tasks/runner.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks/tasks.ts";

/** The tasks under way, as the window shows and cancels them. */
export class Jobs {
  readonly #runner: TaskRunner;
  readonly #onChange: (jobs: Job[]) => void;
  readonly #running = new Map<AbortController, Job>();

  constructor(runner: TaskRunner, onChange: (jobs: Job[]) => void) {
    this.#runner = runner;
    this.#onChange = onChange;
  }

  /** `stop` ends this job alone. */
  run<Name extends TaskName>(
    label: string,
    name: Name,
    input: TaskInput<Name>,
    stop?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    return this.watch(label, ({ signal, onProgress }) =>
      this.#runner.run(name, input, { signal: stop ? AbortSignal.any([signal, stop]) : signal, onProgress }),
    );
  }

  /** Shows any slow work as a job, and lets it be cancelled. */
  async watch<Value>(label: string, work: (control: TaskControl) => Promise<Value>): Promise<Value> {
    const controller = new AbortController();
    const report = (fraction: number | null) => {
      this.#running.set(controller, { label, fraction });
      this.#announce();
    };
    report(null);
    try {
      return await work({ signal: controller.signal, onProgress: report });
    } finally {
      this.#running.delete(controller);
      this.#announce();
    }
  }

  cancelAll(): void {
    for (const controller of this.#running.keys()) controller.abort();
  }

  close(): void {
    this.cancelAll();
    this.#runner.close();
  }

  #announce(): void {
    this.#onChange([...this.#running.values()]);
  }
}
