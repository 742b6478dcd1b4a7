import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ProjectContents } from "../../../shared/domain/records.ts";
import { footingOf } from "../../../shared/domain/reductions.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { compareProjects } from "../../project/comparison.ts";
import { Project } from "../../project/project.ts";
import { applyDifferences, checkRemovals, withNeeded } from "../../project/taking.ts";
import { Derived } from "../derived.ts";
import { explained } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

async function withCopy<Value>(
  path: string,
  { environment }: Workbench,
  work: (theirs: Project) => Value | Promise<Value>,
): Promise<Value> {
  const theirs = explained(path, () => Project.openReadOnly(path, environment.editor));
  try {
    return await work(theirs);
  } finally {
    theirs.close();
  }
}

/** Computed anew, since a stored result may be out of date or come from another version. */
function resultOfCopy(path: string, workbench: Workbench) {
  return withCopy(path, workbench, (theirs) => {
    const contents = theirs.contents();
    return new Derived(theirs, workbench.jobs).result(contents, contents.settings.method);
  });
}

/** What a block's value means. */
function basisOf({ settings }: ProjectContents) {
  return [settings.conventions, footingOf(settings.reductions)];
}

export const sharingHandlers: HandlersOf<"sharing"> = {
  "sharing.compare": ({ path }, workbench) =>
    withCopy(path, workbench, (theirs) => compareProjects(workbench.project, theirs)),

  "sharing.result": ({ path }, workbench) => resultOfCopy(path, workbench),

  "sharing.take": ({ path, keys }, workbench) =>
    withCopy(path, workbench, (theirs) => {
      const differences = compareProjects(workbench.project, theirs);
      const wanted = new Set(keys);
      const chosen = differences.filter(({ key }) => wanted.has(key));
      if (chosen.length < wanted.size) throw new InputError("One of the two has changed. Compare them again.");
      const taken = withNeeded(chosen, differences);
      checkRemovals(taken, differences);
      const { settings } = workbench.project.contents();
      workbench.edit(`Take ${countOf(taken.length, "change")} from ${basename(path)}`, (edit) =>
        applyDifferences(edit, taken, settings, theirs),
      );
      return { count: taken.length };
    }),

  async "sharing.takeResults"({ path, blockIds }, workbench) {
    const { project } = workbench;
    if (project.contents().settings.method !== "auto") {
      throw new InputError("Values are taken as pins, which count only under auto. Choose it in Results first.");
    }
    const theirConventions = await withCopy(path, workbench, (theirs) => basisOf(theirs.contents()));
    if (!isDeepStrictEqual(theirConventions, basisOf(project.contents()))) {
      throw new InputError(
        "Their values rest on other conventions, such as density, normal gravity or terrain corrections. Take those first, in Data and decisions.",
      );
    }
    const wanted = new Set(blockIds);
    const blocks = (await resultOfCopy(path, workbench))?.blocks.filter(({ id }) => wanted.has(id)) ?? [];
    if (blocks.length < wanted.size) throw new InputError("it has no value for some of those blocks.", { file: path });
    const note = `Taken from ${basename(path)}.`;
    workbench.edit(`Take ${countOf(blocks.length, "value")} from ${basename(path)}`, (edit) => {
      for (const { id, bouguer } of blocks) edit.put("pins", { id, method: null, bouguer, note });
    });
  },
};
