import type { Call, Request } from "../../../shared/api.ts";
import { InputError } from "../../../shared/errors.ts";
import { realPath, writeWholeFile } from "../../operations/files.ts";
import { checkExportPath } from "../../operations/handlers/exports.ts";
import { createSession } from "../../operations/session.ts";
import { createInlineRunner } from "../../operations/tasks/inline-runner.ts";
import type { Installation } from "../installation.ts";
import { checkGridNames, ELEVATION_NAME, gridChoicesOf } from "./grid-options.ts";
import { type CommonOptions, tableOptionsOf } from "./options.ts";
import type { OutputOptions } from "./output.ts";
import { pathsToRead } from "./pipes.ts";
import { printUntilInterrupted } from "./printer.ts";
import { applyReductions, geologicFiles } from "./reductions.ts";

/** One run of a command: the API, and the warnings that it has gathered. */
export interface Batch {
  call: Call;
  warnings: Set<string>;
  /** Notes the warnings of an answer, and passes it on. */
  heed<Answer extends { warnings: string[] }>(answer: Answer): Answer;
}

/** Warnings are printed only on success, so that a failure is one message. */
export async function runBatch({ resourcesFolder, workerPath }: Installation, work: (batch: Batch) => Promise<void>) {
  const runner = createInlineRunner(resourcesFolder, workerPath);
  const session = createSession({
    host: "cli",
    resourcesFolder,
    userFolder: null,
    runner,
    printer: printUntilInterrupted,
  });
  const warnings = new Set<string>();
  const heed: Batch["heed"] = (answer) => {
    for (const warning of answer.warnings) warnings.add(warning);
    return answer;
  };
  try {
    await work({ call: session.call, warnings, heed });
    for (const warning of warnings) console.error(`warning: ${warning}`);
  } finally {
    session.close();
  }
}

interface ProjectPlan {
  title?: string;
  stations: string[];
  means?: string[];
  settings?: Request<"settings.update">;
}

/** Starts a project in memory and imports into it. Nothing reaches the disk until all has gone well. */
export async function loadProject(batch: Batch, plan: ProjectPlan, options: CommonOptions): Promise<void> {
  const { call, heed } = batch;
  const { normalGravity, density, elevation } = options;
  checkGridNames(
    options,
    geologicFiles(options).map(([name]) => name),
  );
  await call("project.create", { path: null, title: plan.title });
  await call("settings.update", { ...plan.settings, conventions: { normalGravity, density } });
  for (const kind of ["stations", "means"] as const) {
    for (const path of await pathsToRead(batch, plan[kind]))
      heed(await call("sources.import", { path, kind, options: tableOptionsOf(options) }));
  }
  await applyReductions(batch, options);
  if (!elevation) return;
  heed(
    await call("grids.import", { path: elevation, quantity: "elevation", ...gridChoicesOf(options, ELEVATION_NAME) }),
  );
}

type Paths = (string | undefined)[];

const isNamed = (path: string | undefined): path is string => Boolean(path);

/** Refuses, before any work, an output that could not be written or would destroy another file of the same run. */
export function checkOutputs(inputs: Paths, exports: Paths, project?: string): void {
  const taken = new Set(inputs.filter(isNamed).map(realPath));
  for (const path of [...exports, project].filter(isNamed)) {
    if (taken.has(realPath(path))) {
      const cause = "it is named twice, or is among the files to be read; each output needs a file of its own.";
      throw new InputError(cause, { file: path });
    }
    taken.add(realPath(path));
    if (path !== project) checkExportPath(path);
  }
}

/** The data goes to `--out`, or else to standard output unless `--json` has claimed that. */
export function deliver(data: string | Uint8Array, summary: object, batch: Batch, { out, json }: OutputOptions) {
  if (out) writeWholeFile(out, data);
  if (json) console.log(JSON.stringify({ ...summary, warnings: [...batch.warnings] }));
  else if (!out) process.stdout.write(data);
}
