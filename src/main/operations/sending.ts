import type { ProjectContents } from "../../shared/domain/records.ts";
import type { Survey } from "../../shared/domain/survey.ts";
import type { Sending } from "../../shared/domain/survey-results.ts";
import { hashOf } from "./hashing.ts";

/** Of the source that a survey becomes. */
export function sourceIdOf({ id }: Survey): string {
  return `${id}-sent`;
}

export function surveyFingerprint(
  { arrays, lines, quantity, processing }: Survey,
  { settings }: ProjectContents,
): string {
  return hashOf(arrays, lines, quantity, { ...processing, contourInterval: null }, settings.conventions.normalGravity);
}

/** The stations are thinned for a block size, and take their depths from the elevation grid. */
export function sendingFingerprint(survey: Survey, contents: ProjectContents): string {
  return hashOf(surveyFingerprint(survey, contents), contents.settings.blockSize, contents.settings.elevationGridId);
}

export function sendingOf(survey: Survey, contents: ProjectContents): Sending {
  if (!contents.sources.some(({ id }) => id === sourceIdOf(survey))) return "none";
  return survey.sent === sendingFingerprint(survey, contents) ? "current" : "stale";
}

export function staleSurveyWarnings(contents: ProjectContents): string[] {
  return contents.surveys
    .filter((survey) => sendingOf(survey, contents) === "stale")
    .map(({ name }) => `The stations from ${name} are out of date. Send them again, in the last step of Lines.`);
}
