import { existsSync } from "node:fs";
import { basename, parse, resolve } from "node:path";
import { snapRegion } from "../../../shared/domain/blocks.ts";
import type { Settings } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { Project } from "../../project/project.ts";
import { checkBlockCount } from "../../science/means/block-table.ts";
import { EXAMPLE_TITLE, freshExamplePath, importExample } from "../example.ts";
import { explained, realPath, replaceFile } from "../files.ts";
import { recentFiles, rememberFile } from "../recent-files.ts";
import { findRecord, type HandlersOf, Workbench, withChanges } from "../workbench.ts";

const SETTING_NAMES: Record<Exclude<keyof Settings, "id">, string> = {
  title: "the title",
  simulated: "the simulated label",
  conventions: "the reduction conventions",
  region: "the region",
  blockSize: "the block size",
  coverageThreshold: "the coverage threshold",
  elevationGridId: "the elevation grid",
  elevationError: "the elevation error",
  method: "the method",
  blindTests: "the blind tests",
  useSparseStations: "the use of sparse stations",
};

function openFile(path: string, workbench: Workbench): void {
  const { editor, userFolder } = workbench.environment;
  workbench.switchTo(explained(path, () => Project.open(resolve(path), editor)));
  rememberFile(userFolder, resolve(path));
}

function writeProject(project: Project, path: string): void {
  // A journal left by the file being replaced would be played back into the new one.
  if (existsSync(`${realPath(path)}-journal`)) {
    throw new InputError("it is being written, or was not closed properly. Open it first, or choose another name.", {
      file: basename(path),
    });
  }
  replaceFile(path, (temporaryPath) => project.copyTo(temporaryPath));
}

function isOpen(path: string, workbench: Workbench): boolean {
  const openPath = workbench.snapshot()?.path;
  return typeof openPath === "string" && realPath(openPath) === realPath(path);
}

export const projectHandlers: HandlersOf<"project" | "settings"> = {
  "project.create"({ path, title }, workbench) {
    if (path !== null && isOpen(path, workbench)) {
      throw new InputError("that is the open project. Choose another name.", { file: basename(path) });
    }
    const project = Project.inMemory(title ?? parse(path ?? "Untitled").name, workbench.environment.editor);
    if (path === null) return workbench.switchTo(project);
    writeProject(project, path);
    project.close();
    openFile(path, workbench);
  },

  "project.open": ({ path }, workbench) => openFile(path, workbench),

  async "project.openExample"(_, workbench) {
    const { environment, jobs } = workbench;
    const project = Project.inMemory(EXAMPLE_TITLE, environment.editor);
    try {
      // Built out of sight, so that the window sees it only when it is whole.
      await importExample(new Workbench(environment, jobs, () => {}, project));
      // Named only now, as another window may have made its own copy meanwhile.
      const path = freshExamplePath(environment.userFolder);
      writeProject(project, path);
      openFile(path, workbench);
    } finally {
      project.close();
    }
  },

  "project.saveAs"({ path }, workbench) {
    if (isOpen(path, workbench)) return;
    writeProject(workbench.project, path);
    openFile(path, workbench);
  },

  "project.close": (_, workbench) => workbench.switchTo(null),
  "project.snapshot": (_, workbench) => workbench.snapshot(),
  "project.history": (_, { project }) => project.history(),
  "project.recent": (_, { environment }) =>
    recentFiles(environment.userFolder).map((path) => ({ path, name: basename(path) })),

  "project.undo"(_, workbench) {
    workbench.project.step("undo");
    workbench.announce();
  },

  "project.redo"(_, workbench) {
    workbench.project.step("redo");
    workbench.announce();
  },

  "project.visitStep"({ method, step }, workbench) {
    workbench.project.visitStep(method, step);
    workbench.announce();
  },

  "settings.update"(request, workbench) {
    const { settings, grids } = workbench.project.contents();
    const updated = withChanges(settings, request);
    if (updated.region) checkBlockCount(snapRegion(updated.region, updated.blockSize), updated.blockSize);
    const elevationGrids = grids.filter((grid) => grid.quantity === "elevation");
    if (request.elevationGridId) findRecord(elevationGrids, request.elevationGridId, "elevation grid");
    const names = Object.entries(SETTING_NAMES).filter(([key]) => key in withChanges({}, request));
    const label = `Change ${names.length === 1 ? names[0][1] : "the settings"}`;
    workbench.edit(label, (edit) => edit.put("settings", updated));
  },
};
