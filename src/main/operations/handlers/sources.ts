import { randomUUID } from "node:crypto";
import type { CheckedRequest } from "../../../shared/api.ts";
import { snapRegion } from "../../../shared/domain/blocks.ts";
import type { Source } from "../../../shared/domain/records.ts";
import { shiftsFor } from "../../../shared/domain/station-sources.ts";
import { InputError } from "../../../shared/errors.ts";
import { checkBlockCount } from "../../science/means/block-table.ts";
import { fingerprintsOf } from "../fingerprints.ts";
import { findRecord, type HandlersOf, withChanges } from "../workbench.ts";

import { forgetVerdicts } from "./stations.ts";

function checkUse(kind: Source["kind"], use: Source["use"] | undefined): void {
  if (use === "check" && kind !== "means") throw new InputError("Only block means can serve as check values.");
  if (use === "flight" && kind !== "stations") throw new InputError("Only stations can have been measured in flight.");
}

/** An earlier import of the same columns of the same file. */
function findTwin(sources: Source[], { kind, file, options }: Pick<Source, "kind" | "file" | "options">) {
  const twin = sources.find((source) => source.file.sha256 === file.sha256);
  if (twin?.kind !== kind || twin.options.sheet !== options.sheet) return undefined;
  return JSON.stringify(twin.options.columns) === JSON.stringify(options.columns) ? twin : undefined;
}

/** To a hundredth of a mGal, which is what the analyst would type. */
function shifted(source: Source, further: number): Source {
  const { scale = 1, shift = 0, error = null } = source.adjustment ?? {};
  return { ...source, adjustment: { scale, error, shift: Number((shift + further).toFixed(2)) } };
}

function describeUpdate({ use, adjustment }: CheckedRequest<"sources.update">): string {
  if (use) return "Change the use of";
  return adjustment ? "Adjust" : "Rename";
}

export const sourceHandlers: HandlersOf<"tables" | "sources"> = {
  async "tables.preview"({ path, kind, options, alongWith, quantity }, { jobs }) {
    const label = "Reading the table";
    if (kind === "lines") {
      return await jobs.run(label, "previewTrackFiles", { paths: [path, ...alongWith], options, quantity });
    }
    if (kind === "base") return await jobs.run(label, "previewBaseFile", { path, options });
    return await jobs.run(label, "previewTableFile", { path, kind, options });
  },

  async "sources.import"(request, workbench) {
    const { kind, use = "data", blockSize } = request;
    checkUse(kind, use);
    const { file, columns, options, warnings } = await workbench.jobs.run("Importing", "readSourceFile", request);
    const twin = findTwin(workbench.project.contents().sources, { kind, file, options });
    if (twin) warnings.push(`${file.name} was imported before, as ${twin.name}. Its rows now count twice.`);

    const { settings } = workbench.project.contents();
    if (blockSize && settings.region) checkBlockCount(snapRegion(settings.region, blockSize), blockSize);
    const id = randomUUID();
    const count = columns.longitude.length;
    workbench.edit(`Import ${file.name}`, (edit) => {
      const arrays = edit.storeArrays(columns);
      edit.put("sources", { id, name: file.name, kind, use, file, count, options, warnings, arrays });
      if (blockSize) edit.put("settings", { ...settings, blockSize });
    });
    return { id, count, warnings };
  },

  "sources.update"(request, workbench) {
    const source = findRecord(workbench.project.contents().sources, request.id, "source");
    checkUse(source.kind, request.use);
    const label = `${describeUpdate(request)} ${source.name}`;
    workbench.edit(label, (edit) => edit.put("sources", withChanges(source, request)));
  },

  "sources.offsets": (_, { project, derived }) => derived.offsets(project.contents()),

  async "sources.applyOffsets"(_, workbench) {
    const contents = workbench.project.contents();
    const offsets = await workbench.derived.offsets(contents);
    if (fingerprintsOf(workbench.project.contents()).offsets !== fingerprintsOf(contents).offsets) {
      throw new InputError("The stations changed while their offsets were being estimated. Try again.");
    }
    const shifts = shiftsFor(offsets);
    if (shifts.size === 0) return [];
    const { sources } = workbench.project.contents();
    workbench.edit("Apply the offsets between sources", (edit) => {
      for (const [id, shift] of shifts) edit.put("sources", shifted(findRecord(sources, id, "source"), shift));
    });
    return offsets.filter(({ isSignificant }) => isSignificant);
  },

  "sources.remove"({ id }, workbench) {
    const contents = workbench.project.contents();
    workbench.edit(`Remove ${findRecord(contents.sources, id, "source").name}`, (edit) => {
      edit.remove("sources", id);
      forgetVerdicts(edit, contents, id);
    });
  },
};
