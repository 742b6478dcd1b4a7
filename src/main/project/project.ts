import { basename } from "node:path";
import type { Database } from "better-sqlite3";
import type { MethodResult } from "../../shared/domain/method-results.ts";
import { type Collection, DEFAULT_SETTINGS, type ProjectContents } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { type ArrayType, loadArray } from "./arrays.ts";
import { createMemoryDatabase, explainDatabaseError, openDatabase } from "./database.ts";
import {
  type Direction,
  type Edit,
  type Editor,
  listEdits,
  nextEdit,
  recordEdit,
  stepThroughHistory,
} from "./history.ts";
import { readRecords } from "./records.ts";
import { countChangedBlocks, storeResult } from "./results.ts";

/** An open project. Each change is one transaction, on disk before the method returns. */
export class Project {
  /** Null for a project in memory. */
  readonly path: string | null;
  readonly #database: Database;
  readonly #editor: Editor;
  #cached: { contents: ProjectContents; dataVersion: unknown } | null = null;

  private constructor(database: Database, path: string | null, editor: Editor) {
    this.#database = database;
    this.path = path;
    this.#editor = editor;
  }

  static inMemory(title: string, editor: Editor): Project {
    const project = new Project(createMemoryDatabase(), null, editor);
    project.edit("Create the project", (edit) => edit.put("settings", { ...DEFAULT_SETTINGS, title }));
    return project;
  }

  static open(path: string, editor: Editor): Project {
    const project = new Project(openDatabase(path), path, editor);
    try {
      // Damage must show now, while the project that this one is to replace is still open.
      project.contents();
      project.history();
      project.visitedSteps();
      return project;
    } catch (error) {
      project.close();
      throw error;
    }
  }

  close(): void {
    this.#database.close();
  }

  /** Writes a whole, compact copy to a path where no file is. */
  copyTo(path: string): void {
    this.#explained(() => this.#database.prepare("VACUUM INTO ?").run(path));
  }

  contents(): ProjectContents {
    return this.#explained(() => {
      // SQLite changes this number when another program has written to the file.
      const dataVersion = this.#database.pragma("data_version", { simple: true });
      if (this.#cached === null || this.#cached.dataVersion !== dataVersion) {
        this.#cached = { contents: this.#readContents(), dataVersion };
      }
      return this.#cached.contents;
    });
  }

  array<Values>(key: string | undefined, Type: ArrayType<Values>, length: number): Values {
    return this.#explained(() => loadArray(this.#database, key ?? "", Type, length));
  }

  edit(label: string, work: (edit: Edit) => void): void {
    this.#changeRecords(() => recordEdit(this.#database, label, this.#editor, work));
  }

  step(direction: Direction): void {
    this.#changeRecords(() => stepThroughHistory(this.#database, direction));
  }

  nextLabel(direction: Direction): string | null {
    return this.#explained(() => nextEdit(this.#database, direction)?.label ?? null);
  }

  history() {
    return this.#explained(() => listEdits(this.#database));
  }

  visitStep(method: string, step: number): void {
    this.#write(() => this.#database.prepare("INSERT OR IGNORE INTO visited_steps VALUES (?, ?)").run(method, step));
  }

  visitedSteps(): Record<string, number[]> {
    const query = "SELECT method, step FROM visited_steps ORDER BY step";
    const rows = this.#explained(() => this.#database.prepare<[], { method: string; step: number }>(query).all());
    const byMethod = Map.groupBy(rows, (row) => row.method);
    return Object.fromEntries([...byMethod].map(([method, visits]) => [method, visits.map((visit) => visit.step)]));
  }

  /** Stores a result unless it is there already. Returns how many blocks differ from those stored for the same inputs. */
  keepResult(run: string, fingerprint: string, result: MethodResult): number {
    const changed = this.#explained(() => countChangedBlocks(this.#database, run, fingerprint, result));
    if (changed !== 0) this.#write(() => storeResult(this.#database, run, fingerprint, result));
    return changed ?? 0;
  }

  #readContents(): ProjectContents {
    const read = <Name extends Collection>(collection: Name) => readRecords(this.#database, collection);
    const [settings] = read("settings");
    if (!settings) throw new InputError("The project file is damaged: it has no settings.");
    return {
      settings,
      sources: read("sources"),
      grids: read("grids"),
      provinces: read("provinces"),
      marks: read("marks"),
      exclusions: read("exclusions"),
      corrections: read("corrections"),
      predictors: read("predictors"),
      structures: read("structures"),
      profiles: read("profiles"),
      methods: read("methods"),
      models: read("models"),
      estimates: read("estimates"),
      pins: read("pins"),
      rejections: read("rejections"),
      plots: read("plots"),
      notes: read("notes"),
    };
  }

  #changeRecords(work: () => void): void {
    try {
      this.#write(work);
    } finally {
      this.#cached = null;
    }
  }

  #write(work: () => unknown): void {
    this.#explained(() => this.#database.transaction(work).immediate());
  }

  #explained<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw explainDatabaseError(error, basename(this.path ?? "The project"));
    }
  }
}
