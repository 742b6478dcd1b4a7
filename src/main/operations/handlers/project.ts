import { existsSync } from "node:fs";
import { basename, parse, resolve } from "node:path";
import { snapRegion } from "../../../shared/domain/blocks.ts";
import { InputError } from "../../../shared/errors.ts";
import { SETTING_NAMES } from "../../../shared/present/record-names.ts";
import { isProjectFile } from "../../project/database.ts";
import { lockProject } from "../../project/lock.ts";
import { Project } from "../../project/project.ts";
import { checkBlockCount } from "../../science/means/block-table.ts";
import { EXAMPLE_TITLE, freshExamplePath, importExample } from "../example.ts";
import { checkWritable, explained, realPath, replaceFile } from "../files.ts";
import { recentFiles, rememberFile } from "../recent-files.ts";
import { findRecord, type HandlersOf, Workbench, withChanges } from "../workbench.ts";
import { namesOfChanges } from "./labels.ts";

function openFile(path: string, workbench: Workbench): void {
  const { editor, userFolder } = workbench.environment;
  if (workbench.dropped.holds(path)) {
    // Edits to the copy would be lost with it.
    workbench.switchTo(Project.openReadOnly(path, editor, "a browser hands over only a copy of a dropped file"));
    return;
  }
  // Our own lock would make it read-only.
  if (isOpen(path, workbench) && !workbench.project.readOnly) workbench.switchTo(null);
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
  checkWritable(path);
  const lock = isProjectFile(path) ? lockProject(path, "") : null;
  if (lock && lock.refusal !== null) {
    throw new InputError(`${lock.refusal}. Choose another name.`, { file: basename(path) });
  }
  try {
    replaceFile(path, (temporaryPath) => project.copyTo(temporaryPath));
  } finally {
    lock?.release();
  }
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

  "project.open"({ path, readOnly, asCopy }, workbench) {
    if (!readOnly && !asCopy) return openFile(path, workbench);
    const open = asCopy ? Project.openCopy : Project.openReadOnly;
    workbench.switchTo(explained(path, () => open(resolve(path), workbench.environment.editor)));
  },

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
    if (isOpen(path, workbench) && !workbench.project.readOnly) return;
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
    const names = namesOfChanges(SETTING_NAMES, request);
    const label = `Change ${names.length === 1 ? names[0] : "the settings"}`;
    workbench.edit(label, (edit) => edit.put("settings", updated));
  },
};
