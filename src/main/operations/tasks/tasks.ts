import * as altitude from "./altitude.ts";
import * as averaging from "./averaging.ts";
import * as computing from "./computing.ts";
import type { TaskContext } from "./context.ts";
import * as lines from "./lines.ts";
import * as modelling from "./modelling.ts";
import * as reading from "./reading.ts";
import * as readingGrids from "./reading-grids.ts";
import * as readingTracks from "./reading-tracks.ts";
import * as reducing from "./reducing.ts";
import * as reporting from "./reporting.ts";
import * as writing from "./writing.ts";

/** Everything that may take long. A task takes and returns plain data and never writes, so it can be stopped anywhere. */
const TASKS = {
  ...reading,
  ...readingGrids,
  ...readingTracks,
  ...computing,
  ...averaging,
  ...reducing,
  ...modelling,
  ...altitude,
  ...lines,
  ...writing,
  ...reporting,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export async function performTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  context: TaskContext,
): Promise<TaskOutput<Name>> {
  const task = TASKS[name] as (input: TaskInput<Name>, context: TaskContext) => unknown;
  return (await task(input, context)) as TaskOutput<Name>;
}
