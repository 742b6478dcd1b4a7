import type { CheckedRequest, OperationName, ProjectSnapshot, Response } from "../../shared/api.ts";
import { InputError } from "../../shared/errors.ts";
import type { Edit, Editor } from "../project/history.ts";
import type { Project } from "../project/project.ts";
import { Derived } from "./derived.ts";
import { DroppedFiles } from "./dropped-files.ts";
import { fingerprintsOf } from "./fingerprints.ts";
import type { Jobs } from "./jobs.ts";

/** Turns a self-contained page into a PDF. Rejects with a `CancelledError` once the signal is aborted. */
export type Printer = (html: string, signal: AbortSignal) => Promise<Uint8Array>;

export interface Environment {
  resourcesFolder: string;
  /** Holds the list of recent files and the copies of the example. Null keeps neither. */
  userFolder: string | null;
  editor: Editor;
  printer: Printer;
}

type ChangeListener = (snapshot: ProjectSnapshot | null) => void;

/** What handlers work with: the open project, if there is one, and the means to compute on it. */
export class Workbench {
  readonly environment: Environment;
  readonly jobs: Jobs;
  readonly dropped = new DroppedFiles();
  readonly #onChange: ChangeListener;
  #open: { project: Project; derived: Derived } | null = null;

  constructor(environment: Environment, jobs: Jobs, onChange: ChangeListener, project?: Project) {
    this.environment = environment;
    this.jobs = jobs;
    this.#onChange = onChange;
    if (project) this.#open = { project, derived: new Derived(project, jobs) };
  }

  get project(): Project {
    return this.#opened().project;
  }

  get derived(): Derived {
    return this.#opened().derived;
  }

  /** Closes the open project, whose jobs end with it, and takes up another. */
  switchTo(project: Project | null): void {
    this.jobs.cancelAll();
    this.#open?.project.close();
    this.#open = project && { project, derived: new Derived(project, this.jobs) };
    this.announce();
  }

  /** One transaction, and one step of undo under this label. */
  edit(label: string, work: (edit: Edit) => void): void {
    this.project.edit(label, work);
    this.announce();
  }

  announce(): void {
    this.#onChange(this.snapshot());
  }

  snapshot(): ProjectSnapshot | null {
    if (!this.#open) return null;
    const { project } = this.#open;
    const contents = project.contents();
    const { blocks: _, reference: __, simple: ___, ...fingerprints } = fingerprintsOf(contents);
    return {
      path: project.path,
      readOnly: project.readOnly,
      contents,
      undoLabel: project.nextLabel("undo"),
      redoLabel: project.nextLabel("redo"),
      visitedSteps: project.visitedSteps(),
      fingerprints,
    };
  }

  #opened() {
    if (!this.#open) throw new InputError("No project is open.");
    return this.#open;
  }
}

export type Handlers<Names extends OperationName> = {
  [Name in Names]: (request: CheckedRequest<Name>, workbench: Workbench) => Response<Name> | Promise<Response<Name>>;
};

/** The handlers of every operation whose name starts with one of the prefixes. */
export type HandlersOf<Prefix extends string> = Handlers<Extract<OperationName, `${Prefix}.${string}`>>;

export function findRecord<Item extends { id: string }>(records: Item[], id: string, noun: string): Item {
  const record = records.find((candidate) => candidate.id === id);
  if (!record) throw new InputError(`That ${noun} is no longer in the project.`);
  return record;
}

/** A record with the changes that a request gives; what the request leaves undefined stays. */
export function withChanges<Item extends object>(record: Item, request: object): Item {
  return { ...record, ...Object.fromEntries(Object.entries(request).filter(([, value]) => value !== undefined)) };
}

/** "Province 3": the stem with the first number that none of the records has. */
export function numberedName(records: { name: string }[], stem: string, firstNumber = 1): string {
  const taken = new Set(records.map((record) => record.name));
  let number = firstNumber;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
