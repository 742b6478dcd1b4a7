import { basename } from "node:path";
import type { Database } from "better-sqlite3";
import type { MethodResult } from "../../shared/domain/method-results.ts";
import { COLLECTIONS, DEFAULT_SETTINGS, type ProjectContents } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { ArrayStore, type ArrayType, type StoredArray } from "./arrays.ts";
import {
  checkIsProject,
  copyDatabase,
  createMemoryDatabase,
  explainDatabaseError,
  moveIntoMemory,
  openDatabase,
} from "./database.ts";
import {
  type Direction,
  type Edit,
  type Editor,
  listEdits,
  listRevisions,
  nextEdit,
  recordEdit,
  stepThroughHistory,
} from "./history.ts";
import { type Lock, lockProject } from "./lock.ts";
import { readRecords } from "./records.ts";
import { countChangedBlocks, storeResult } from "./results.ts";

/** An open project. Each change is one transaction, on disk before the method returns. */
export class Project {
  /** Null for a project in memory. */
  readonly path: string | null;
  readonly #database: Database;
  readonly #arrays: ArrayStore;
  readonly #editor: Editor;
  readonly #lock: Lock | undefined;
  /** A project in memory is mostly thrown away unsaved, so its results are stored only when it is copied. */
  readonly #waitingResults = new Map<string, () => void>();
  #cached: { contents: ProjectContents; dataVersion: unknown } | null = null;

  private constructor(database: Database, path: string | null, editor: Editor, lock?: Lock) {
    this.#database = database;
    this.#arrays = new ArrayStore(database);
    this.path = path;
    this.#editor = editor;
    this.#lock = lock;
  }

  static inMemory(title: string, editor: Editor): Project {
    const project = new Project(createMemoryDatabase(), null, editor);
    project.edit("Create the project", (edit) => edit.put("settings", { ...DEFAULT_SETTINGS, title }));
    return project;
  }

  /** Opens it for editing if no one else has and the file allows it, and otherwise read-only. */
  static open(path: string, editor: Editor): Project {
    checkIsProject(path);
    const lock = lockProject(path, editor.author);
    if (lock.refusal !== null) return Project.openReadOnly(path, editor, lock.refusal);
    try {
      return new Project(openDatabase(path), path, editor, lock);
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  static openReadOnly(path: string, editor: Editor, reason = "it was opened for reading"): Project {
    return new Project(openDatabase(path, { readOnly: true }), path, editor, { refusal: reason });
  }

  static openCopy(path: string, editor: Editor): Project {
    return new Project(moveIntoMemory(openDatabase(path, { readOnly: true })), null, editor);
  }

  /** Why it cannot be changed; null if it can. */
  get readOnly(): string | null {
    return this.#lock?.refusal ?? null;
  }

  close(): void {
    this.#database.close();
    if (this.#lock?.refusal === null) this.#lock.release();
  }

  /** Writes a whole, compact copy to a path where no file is. */
  copyTo(path: string): void {
    this.#explained(() => {
      this.#arrays.flush();
      for (const store of this.#waitingResults.values()) store();
      this.#waitingResults.clear();
      copyDatabase(this.#database, path);
    });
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

  array<Values extends StoredArray>(key: string | undefined, Type: ArrayType<Values>, length: number): Values {
    this.#explained(() => this.#arrays.checkSize(key ?? "", length * Type.BYTES_PER_ELEMENT));
    const values = new Type(length);
    this.readArray(key, values);
    return values;
  }

  /** Without a copy, where that is possible. It must not be changed. */
  peekColumn(key: string | undefined): Float64Array | undefined {
    const bytes = this.#arrays.peek(key ?? "");
    return bytes && new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / Float64Array.BYTES_PER_ELEMENT);
  }

  readArray(key: string | undefined, target: StoredArray): void {
    this.#explained(() => this.#arrays.readInto(key ?? "", target));
  }

  bytes(key: string): Uint8Array {
    return this.#explained(() => this.#arrays.bytes(key));
  }

  edit(label: string, work: (edit: Edit) => void): void {
    this.#changeRecords(() => recordEdit(this.#database, this.#arrays, { label, editor: this.#editor }, work));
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

  revisions() {
    return this.#explained(() => listRevisions(this.#database));
  }

  visitStep(method: string, step: number): void {
    if (this.readOnly) return;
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
    if (changed === 0 || this.readOnly) return changed ?? 0;
    const store = () => this.#write(() => storeResult(this.#database, run, fingerprint, result));
    if (this.path === null) this.#waitingResults.set(run, store);
    else store();
    return changed ?? 0;
  }

  #readContents(): ProjectContents {
    const tables = COLLECTIONS.map((collection) => [collection, readRecords(this.#database, collection)]);
    const [settings] = readRecords(this.#database, "settings");
    if (!settings) throw new InputError("The project file is damaged: it has no settings.");
    return { ...Object.fromEntries(tables), settings } as ProjectContents;
  }

  #changeRecords(work: () => void): void {
    try {
      this.#write(work);
    } finally {
      this.#cached = null;
    }
  }

  #write(work: () => unknown): void {
    if (this.readOnly) {
      throw new InputError(`Nothing was changed, because ${this.readOnly}. Use Save as to work on a copy.`);
    }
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
