import { randomUUID } from "node:crypto";
import { basename, dirname, resolve } from "node:path";
import { extent } from "d3-array";
import type { ImportedFile } from "../../../shared/domain/primitives.ts";
import { DEFAULT_PROCESSING, type Processing, type Survey, type TrackReading } from "../../../shared/domain/survey.ts";
import { InputError } from "../../../shared/errors.ts";
import { joinTracks, mismatchWarnings, withUniqueNames } from "../../formats/tracks/joining.ts";
import { stemOf } from "../../formats/tracks/track-table.ts";
import { loadTracks } from "../loading-tracks.ts";
import { type HandlersOf, numberedName, type Workbench } from "../workbench.ts";
import { findSurvey } from "./lines.ts";

type Reading = TrackReading & { files: ImportedFile[] };

/** That of the one file or folder, or else of the folder that the files are in. */
function nameFor(paths: string[], workbench: Workbench): string {
  const path = resolve(paths[0]);
  const own = paths.length === 1 ? stemOf(basename(path).replace(/\.gz$/i, "")) : "";
  const folder = workbench.dropped.holds(path) ? "" : basename(dirname(path));
  const name = own.trim() || folder.trim() || "Survey";
  const { surveys } = workbench.project.contents();
  return surveys.some((survey) => survey.name === name) ? numberedName(surveys, name, 2) : name;
}

function firstProcessing({ tracks, gravityIsCorrected }: Reading): Processing {
  if (tracks.value) return DEFAULT_PROCESSING;
  return { ...DEFAULT_PROCESSING, reading: "gravity", eotvos: gravityIsCorrected ? "included" : "add" };
}

function twinWarnings(earlier: ImportedFile[], files: ImportedFile[]): string[] {
  const seen = new Map(earlier.map(({ sha256, name }) => [sha256, name]));
  return files.flatMap(({ sha256, name }) => {
    const twin = seen.get(sha256);
    seen.set(sha256, twin ?? name);
    return twin === undefined ? [] : `${name} is the same as ${twin}, which the survey has. Its lines now count twice.`;
  });
}

function createSurvey(name: string, reading: Reading, workbench: Workbench) {
  const { quantity, files, lines, tracks } = reading;
  const [id, warnings] = [randomUUID(), [...reading.warnings, ...twinWarnings([], files)]];
  workbench.edit(`Import ${name}`, (edit) => {
    const arrays = edit.storeArrays({ ...tracks });
    const processing = firstProcessing(reading);
    edit.put("surveys", { id, name, quantity, files, lines, warnings, arrays, base: null, processing, sent: null });
  });
  return { id, warnings };
}

function extendSurvey(survey: Survey, reading: Reading, workbench: Workbench) {
  if (reading.quantity !== survey.quantity) {
    const cause = `${survey.name} is a ${survey.quantity} survey, and these are ${reading.quantity} lines.`;
    throw new InputError(`${cause} Import them as a survey of their own.`);
  }
  const parts = [loadTracks(workbench.project, survey), reading.tracks];
  const warnings = [...reading.warnings, ...mismatchWarnings(parts), ...twinWarnings(survey.files, reading.files)];
  if (reading.gravityIsCorrected && survey.processing.eotvos === "add") {
    warnings.push("The new lines hold the Eötvös correction already, and the survey is set to add it.");
  }
  const added = reading.lines.map((line) => ({ ...line, file: survey.files.length + line.file }));
  workbench.edit(`Add lines to ${survey.name}`, (edit) =>
    edit.put("surveys", {
      ...survey,
      files: [...survey.files, ...reading.files],
      lines: withUniqueNames([...survey.lines, ...added]),
      warnings: [...new Set([...survey.warnings, ...warnings])],
      arrays: { ...survey.arrays, ...edit.storeArrays({ ...joinTracks(parts) }) },
    }),
  );
  return { id: survey.id, warnings };
}

/** Refuses a record that can correct nothing, and warns of one that covers only a part of the survey. */
function checkCover(survey: Survey, baseTime: Float64Array, file: string, workbench: Workbench): string[] {
  if (survey.quantity !== "magnetic") throw new InputError("Only a magnetic survey can have a base record.");
  const [start, end] = extent(loadTracks(workbench.project, survey).time ?? []);
  if (start === undefined) throw new InputError(`${survey.name} has no times, so a base record cannot be applied.`);
  const [first, last] = [baseTime[0], baseTime[baseTime.length - 1]];
  if (first > end || last < start) {
    const fix = "Check that both have dates or neither, and that they keep the same time zone.";
    throw new InputError(`The record covers none of the time of ${survey.name}. ${fix}`, { file });
  }
  return first > start || last < end ? [`${file} covers only a part of the time of ${survey.name}.`] : [];
}

export const surveyImportHandlers: HandlersOf<"surveys"> = {
  async "surveys.import"({ paths, options, name, quantity, into }, workbench) {
    const usualQuantity = into === undefined ? undefined : findSurvey(into, workbench).quantity;
    const input = { paths, options, quantity, usualQuantity };
    const reading = await workbench.jobs.run("Importing lines", "readTrackFiles", input);
    const imported =
      into === undefined
        ? createSurvey(name ?? nameFor(paths, workbench), reading, workbench)
        : extendSurvey(findSurvey(into, workbench), reading, workbench);
    return { ...imported, count: reading.tracks.record.length };
  },

  async "surveys.importBase"({ id, path, options }, workbench) {
    const { base, file, warnings } = await workbench.jobs.run("Importing", "readBaseFile", { path, options });
    const survey = findSurvey(id, workbench);
    warnings.push(...checkCover(survey, base.time, file.name, workbench));
    const count = base.time.length;
    workbench.edit(`Import ${file.name}`, (edit) => {
      const arrays = { ...survey.arrays, ...edit.storeArrays({ baseTime: base.time, baseValue: base.value }) };
      edit.put("surveys", { ...survey, arrays, base: { file, count } });
    });
    return { id, count, warnings };
  },

  "surveys.removeBase"({ id }, workbench) {
    const survey = findSurvey(id, workbench);
    const { baseTime: _, baseValue: __, ...arrays } = survey.arrays;
    workbench.edit(`Remove the base record of ${survey.name}`, (edit) =>
      edit.put("surveys", { ...survey, arrays, base: null }),
    );
  },
};
