import { median } from "d3-array";
import type { Encoding } from "../../../shared/domain/export-formats.ts";
import type { Processing, Survey } from "../../../shared/domain/survey.ts";
import { InputError } from "../../../shared/errors.ts";
import { describeFlags } from "../../../shared/present/survey.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import { profileOf, readingsOf } from "../../science/lines/profile.ts";
import { loadBase, loadTracks } from "../loading-tracks.ts";
import { sendingFingerprint, sendingOf, sourceIdOf, surveyFingerprint } from "../sending.ts";
import { findRecord, type HandlersOf, type Workbench, withChanges } from "../workbench.ts";
import { namesOfChanges } from "./labels.ts";
import { forgetVerdicts } from "./stations.ts";

/** No survey ship is faster, nor its meter higher. */
const MOST_SHIP_KNOTS = 40;
const MOST_SHIP_METRES = 50;

const CHOICE_NAMES: Record<keyof Processing, string> = {
  maxGapKm: "the longest gap",
  maxGapMinutes: "the longest gap",
  leastKnots: "the least speed",
  turnDegrees: "the splitting at turns",
  omittedLines: "the lines in use",
  reading: "the readings in use",
  eotvos: "the Eötvös correction",
  smoothingSeconds: "the smoothing",
  despike: "the removal of spikes",
  spikeLimit: "the limit for spikes",
  errors: "the errors of navigation",
  levelling: "the levelling",
  knotMinutes: "the diurnal curve",
  contourInterval: "the contour interval",
};

export function findSurvey(id: string, { project }: Workbench): Survey {
  return findRecord(project.contents().surveys, id, "survey");
}

function checkProcessing({ arrays, quantity, name }: Survey, { reading, eotvos }: Processing): void {
  const faults: [boolean, string][] = [
    [reading === "gravity" && !arrays.gravity, "it has no observed gravity."],
    [reading === "value" && !arrays.value, "it has no anomalies, only observed gravity."],
    [quantity === "magnetic" && eotvos !== "included", "magnetic readings need no Eötvös correction."],
    [eotvos === "replace" && !arrays.eotvos, "it has no Eötvös correction of its own to replace."],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(fault[1], { file: name });
}

function processed(id: string, workbench: Workbench) {
  const { project, derived, jobs } = workbench;
  const contents = project.contents();
  const survey = findSurvey(id, workbench);
  return derived.remember(`survey ${id}`, surveyFingerprint(survey, contents), async () => {
    const input = { survey, tracks: loadTracks(project, survey), base: loadBase(project, survey) };
    return jobs.run("Processing the lines", "survey", {
      ...input,
      formula: contents.settings.conventions.normalGravity,
    });
  });
}

export async function encodeSurvey(
  kind: "crossings" | "readings",
  id: string,
  encoding: Encoding,
  workbench: Workbench,
) {
  const { result, along } = await processed(id, workbench);
  const { crossings, lines } = result;
  const warnings = [...describeFlags(result), ...result.warnings];
  if (kind === "crossings") {
    const bytes = await workbench.jobs.run("Writing crossings", "crossingsFile", { crossings, lines, encoding });
    return { bytes, rows: crossings.first.length, warnings };
  }
  const bytes = await workbench.jobs.run("Writing readings", "readingsFile", { readings: readingsOf(along), encoding });
  return { bytes, rows: result.counts.used, warnings };
}

async function send(id: string, workbench: Workbench) {
  const { project, derived, jobs } = workbench;
  const contents = project.contents();
  const survey = findSurvey(id, workbench);
  if (survey.quantity !== "gravity") throw new InputError("Only gravity can go into the block means.");
  const { result, along } = await processed(id, workbench);
  const speed = median(result.lines, (line) => line.speed) ?? 0;
  const height = median(along.course.tracks.height) ?? 0;
  const isAirborne = speed > MOST_SHIP_KNOTS || height > MOST_SHIP_METRES;
  const size = contents.settings.blockSize;
  const precision = result.precision.value;
  const grid = await derived.elevationGrid(contents);
  const stations = await jobs.run("Thinning the lines", "surveyStations", { along, size, precision, isAirborne, grid });
  const count = stations.value.length;
  if (count === 0) throw new InputError("it has no values to send.", { file: survey.name });
  const warnings = isAirborne
    ? ["Anomalies at flight height stand for those on the ground. They are not continued downwards."]
    : [];
  const source = {
    id: sourceIdOf(survey),
    name: `${survey.name.slice(0, 400)}: ${countOf(result.lines.length, "line")} good to ${formatNumber(precision, 1)} mGal`,
    file: survey.files[0],
  };
  workbench.edit(`Send ${survey.name} to the block means`, (edit) => {
    forgetVerdicts(edit, project.contents(), source.id);
    const arrays = edit.storeArrays({ ...stations });
    edit.put("sources", { ...source, kind: "stations", use: "data", count, options: {}, warnings, arrays });
    edit.put("surveys", { ...findSurvey(id, workbench), sent: sendingFingerprint(survey, contents) });
  });
  return { id: source.id, count, warnings };
}

export const lineHandlers: HandlersOf<"lines"> = {
  "lines.update"({ id, name, processing: changes = {} }, workbench) {
    const survey = findSurvey(id, workbench);
    const processing = withChanges(survey.processing, changes);
    checkProcessing(survey, processing);
    const [changed] = namesOfChanges(CHOICE_NAMES, changes);
    workbench.edit(changed ? `Change ${changed}` : `Rename ${survey.name}`, (edit) =>
      edit.put("surveys", withChanges(survey, { name, processing })),
    );
  },

  "lines.remove": ({ id }, workbench) =>
    workbench.edit(`Remove ${findSurvey(id, workbench).name}`, (edit) => edit.remove("surveys", id)),

  async "lines.result"({ id }, workbench) {
    const sending = sendingOf(findSurvey(id, workbench), workbench.project.contents());
    return { ...(await processed(id, workbench)).result, sending };
  },

  async "lines.profile"({ id, line }, workbench) {
    return profileOf((await processed(id, workbench)).along, line);
  },

  "lines.map": ({ id }, workbench) =>
    workbench.derived.remember(
      `map of ${id}`,
      surveyFingerprint(findSurvey(id, workbench), workbench.project.contents()),
      async () => {
        const { result, along } = await processed(id, workbench);
        return workbench.jobs.run("Mapping the survey", "surveyMap", { along, region: result.region });
      },
    ),

  "lines.send": ({ id }, workbench) => send(id, workbench),
};
