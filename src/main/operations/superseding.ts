interface Run {
  fingerprint: string;
  controller: AbortController;
  isOnlyForView: boolean;
}

/**
 * Stops a method's run once the window has asked for a later one. Otherwise a few quick edits would fill every worker with
 * results that nobody will see. A run that a report or an export waits for goes on.
 */
export class Superseding {
  readonly #runs = new Map<string, Run>();

  /** The signal that stops this run. */
  claim(name: string, fingerprint: string, isForView: boolean): AbortSignal {
    let run = this.#runs.get(name);
    if (run?.fingerprint !== fingerprint) {
      if (isForView && run?.isOnlyForView) run.controller.abort();
      run = { fingerprint, controller: new AbortController(), isOnlyForView: true };
      this.#runs.set(name, run);
    }
    run.isOnlyForView &&= isForView;
    return run.controller.signal;
  }
}
