import { userInfo } from "node:os";
import type { z } from "zod";
import { type Call, type OperationName, REQUESTS, type SessionEvent } from "../../shared/api.ts";
import { InputError } from "../../shared/errors.ts";
import type { Editor } from "../project/history.ts";
import { altitudeHandlers } from "./handlers/altitude.ts";
import { blockHandlers } from "./handlers/blocks.ts";
import { exportHandlers } from "./handlers/exports.ts";
import { geologyHandlers } from "./handlers/geology.ts";
import { gridHandlers } from "./handlers/grids.ts";
import { lineHandlers } from "./handlers/lines.ts";
import { nogapHandlers } from "./handlers/nogap.ts";
import { notebookHandlers } from "./handlers/notebook.ts";
import { outlineHandlers } from "./handlers/outlines.ts";
import { pointHandlers } from "./handlers/points.ts";
import { profileHandlers } from "./handlers/profiles.ts";
import { projectHandlers } from "./handlers/project.ts";
import { provinceHandlers } from "./handlers/provinces.ts";
import { reportHandlers } from "./handlers/report-output.ts";
import { sharingHandlers } from "./handlers/sharing.ts";
import { sourceHandlers } from "./handlers/sources.ts";
import { stationHandlers } from "./handlers/stations.ts";
import { surveyImportHandlers } from "./handlers/survey-import.ts";
import { systemHandlers } from "./handlers/system.ts";
import { Jobs } from "./jobs.ts";
import type { TaskRunner } from "./tasks/runner.ts";
import { type Environment, type Handlers, Workbench } from "./workbench.ts";

const HANDLERS: Handlers<OperationName> = {
  ...projectHandlers,
  ...sourceHandlers,
  ...stationHandlers,
  ...gridHandlers,
  ...provinceHandlers,
  ...outlineHandlers,
  ...geologyHandlers,
  ...profileHandlers,
  ...blockHandlers,
  ...nogapHandlers,
  ...pointHandlers,
  ...notebookHandlers,
  ...exportHandlers,
  ...altitudeHandlers,
  ...surveyImportHandlers,
  ...lineHandlers,
  ...sharingHandlers,
  ...reportHandlers,
  ...systemHandlers,
};

export interface SessionOptions extends Omit<Environment, "editor"> {
  host: Editor["host"];
  /** The session closes it. */
  runner: TaskRunner;
  onEvent?(event: SessionEvent): void;
}

/** The whole application without its window: one project at a time, behind the API. */
export interface Session {
  call: Call;
  /** The same, for a name and a request that came from outside the process. */
  callUnchecked(name: unknown, request: unknown): Promise<unknown>;
  close(): void;
}

export function createSession({
  host,
  resourcesFolder,
  userFolder,
  runner,
  printer,
  onEvent,
}: SessionOptions): Session {
  const jobs = new Jobs(runner, (running) => onEvent?.({ type: "jobs", jobs: running }));
  const environment = { resourcesFolder, userFolder, printer, editor: { author: userName(), host } };
  const workbench = new Workbench(environment, jobs, (snapshot) => onEvent?.({ type: "project", snapshot }));

  async function callUnchecked(name: unknown, request: unknown): Promise<unknown> {
    if (!isOperationName(name)) throw new InputError(`There is no operation called ${String(name)}.`);
    const checked = REQUESTS[name].safeParse(request);
    if (!checked.success) throw new InputError(describeIssue(checked.error.issues[0]));
    const handler = HANDLERS[name] as (request: unknown, workbench: Workbench) => unknown;
    return handler(checked.data, workbench);
  }

  return {
    call: callUnchecked as Call,
    callUnchecked,
    close() {
      workbench.switchTo(null);
      workbench.dropped.clear();
      jobs.close();
    },
  };
}

function isOperationName(name: unknown): name is OperationName {
  return typeof name === "string" && Object.hasOwn(REQUESTS, name);
}

/** The schemas' own rules are phrases in lower case that name their subject; zod's need the field's name added. */
function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const isOwnRule = /^[a-z]/.test(message);
  return isOwnRule
    ? `${message[0].toUpperCase()}${message.slice(1)}.`
    : `${path.join(".") || "The request"}: ${message}.`;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // An account without an entry in the password file, as in some containers.
    return "unknown";
  }
}
