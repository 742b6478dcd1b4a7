import { randomUUID } from "node:crypto";
import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { OpenQuestion } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import type { GridFileInput } from "../tasks/reading-grids.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

/** A grid that is too large to read whole is tried again, round the project's region or its data. */
async function readWithinLimit<Answer extends { question: OpenQuestion | null }>(
  request: GridFileInput,
  { project, derived }: Workbench,
  read: (input: GridFileInput) => Promise<Answer>,
): Promise<Answer> {
  const answer = await read(request);
  if (answer.question?.choice !== "window" || request.window) return answer;
  const contents = project.contents();
  const table = contents.settings.region ? null : await derived.blocks(contents);
  const projectRegion = contents.settings.region ?? (table && extentOfTable(table));
  return projectRegion ? read({ ...request, projectRegion }) : answer;
}

export const gridImportHandlers: Pick<HandlersOf<"grids">, "grids.classify" | "grids.preview" | "grids.import"> = {
  "grids.classify": (request, { jobs }) => jobs.run("Reading the file", "classifyGridFile", request),

  "grids.preview": (request, workbench) =>
    readWithinLimit(request, workbench, (input) => workbench.jobs.run("Reading the grid", "previewGridFile", input)),

  async "grids.import"(request, workbench) {
    const reading = await readWithinLimit(request, workbench, (input) =>
      workbench.jobs.run("Importing the grid", "readGridFile", input),
    );
    if (reading.question) throw new InputError(reading.question.message);
    const { file, grid, name, warnings } = reading;
    const { values, ...geometry } = grid;
    const { quantity } = request;
    const id = randomUUID();
    workbench.edit(`Import ${file.name}`, (edit) => {
      const { settings } = workbench.project.contents();
      const arrays = edit.storeArrays({ values });
      edit.put("grids", { id, name: request.name ?? name, quantity, geometry, file, warnings, arrays });
      if (quantity === "elevation") edit.put("settings", { ...settings, elevationGridId: id });
    });
    return { id, count: values.length, warnings };
  },
};
