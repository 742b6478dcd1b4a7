import { METHOD_NAMES, type MethodName } from "../../../shared/domain/methods.ts";
import type { SectionChoice } from "../../../shared/domain/report.ts";
import type { Survey } from "../../../shared/domain/survey.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Need, ReportBasis, ReportSubject } from "../../report/input.ts";
import type { Workbench } from "../workbench.ts";
import { altitudeHandlers } from "./altitude.ts";
import { lineHandlers } from "./lines.ts";
import { pointValues } from "./points.ts";

export const NOTHING_YET = "There is nothing to export yet. Import stations or block means first.";

function subjectOf({ project }: Workbench): ReportSubject {
  const contents = project.contents();
  const visited = project.visitedSteps();
  const isInUse = (method: MethodName) =>
    method === contents.settings.method || method in visited || (method === "gain" && contents.profiles.length > 0);
  const { settings, sources, altitudes } = contents;
  const hasBlocks = settings.region !== null || sources.some(({ use }) => use === "data");
  const usesAltitude = altitudes.length > 0 || "altitude" in visited || sources.some(({ use }) => use === "flight");
  return { contents, methodsInUse: hasBlocks ? METHOD_NAMES.filter(isInUse) : [], hasBlocks, usesAltitude };
}

/** Every section, chosen by `names` if they are given and otherwise as the project says. */
async function choose(subject: ReportSubject, names?: string[]): Promise<(SectionChoice & { needs?: Need })[]> {
  // React and the coastlines are loaded only when a report is asked for.
  const { SECTIONS, hasContent } = await import("../../report/registry.tsx");
  const known = ["all", ...SECTIONS.map(({ name }) => name)];
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`The report has no section "${unknown}". Choose from: ${known.join(", ")}.`);
  }
  const isChosen = (name: string) =>
    names ? names.includes(name) || names.includes("all") : !subject.contents.settings.omittedSections.includes(name);
  return SECTIONS.map((section) => {
    const { name, title, needs } = section;
    return { name, title, needs, isChosen: isChosen(name), hasContent: hasContent(section, subject) };
  });
}

export function listSections(workbench: Workbench, names?: string[]): Promise<SectionChoice[]> {
  return choose(subjectOf(workbench), names);
}

/** A region with too few data or too many blocks to rank places in still gets its report. */
function nullIfRefused(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

/** What every report of blocks needs, and of the rest only what its sections ask for. */
async function gather({ contents }: ReportSubject, needs: (Need | undefined)[], workbench: Workbench) {
  const { derived } = workbench;
  const nogap = await derived.nogap(contents);
  const result = await derived.result(contents, contents.settings.method);
  if (!nogap || !result) throw new InputError(NOTHING_YET);
  const methods = METHOD_NAMES.filter((method) => needs.includes(method));
  const others = await Promise.all(methods.map((method) => derived.result(contents, method)));
  const [{ stations }, geology] = await Promise.all([derived.stations(contents), derived.geology(contents)]);
  const scenarios = needs.includes("blindTests") ? contents.settings.blindTests : [];
  const blindTests = await Promise.all(
    scenarios.map(async (scenario) => ({ scenario, scores: await derived.blindTest(contents, scenario) })),
  );
  const nextStations = needs.includes("nextStations")
    ? await derived.nextStations(contents).catch(nullIfRefused)
    : null;
  const atPoints = needs.includes("points") ? await pointValues(workbench).catch(nullIfRefused) : null;
  return {
    result,
    nogap,
    others: others.filter((other) => other !== null),
    stations,
    reductions: needs.includes("reductions") ? await derived.reductions(contents) : null,
    geology,
    blindTests,
    nextStations,
    points: atPoints?.points ?? null,
    offsets: await derived.offsets(contents),
  };
}

/** A refusal, such as of a height below the ground, is told in its own section and does not stop the rest. */
function reasonIfRefused(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

async function gatherAltitude(workbench: Workbench) {
  return {
    field: await altitudeHandlers["altitude.field"]({}, workbench),
    budget: await altitudeHandlers["altitude.budget"]({}, workbench),
    plan: await altitudeHandlers["altitude.plan"]({}, workbench),
    points: await altitudeHandlers["altitude.points"]({}, workbench),
  };
}

async function gatherSurvey({ id }: Survey, workbench: Workbench) {
  return {
    result: await lineHandlers["lines.result"]({ id }, workbench),
    map: await lineHandlers["lines.map"]({ id }, workbench),
  };
}

async function gatherWithoutBlocks(
  needs: (Need | undefined)[],
  workbench: Workbench,
): Promise<Pick<ReportBasis, "altitude" | "surveys">> {
  const surveys = needs.includes("surveys") ? workbench.project.contents().surveys : [];
  return {
    altitude: needs.includes("altitude") ? await gatherAltitude(workbench).catch(reasonIfRefused) : null,
    surveys: await Promise.all(surveys.map((survey) => gatherSurvey(survey, workbench).catch(reasonIfRefused))),
  };
}

/** The report as HTML. `names` overrule the project's choice of sections. */
export async function renderReport(workbench: Workbench, names?: string[]) {
  const { derived, jobs } = workbench;
  const subject = subjectOf(workbench);
  const choices = await choose(subject, names);
  const written = choices.filter(({ isChosen, hasContent }) => isChosen && hasContent);
  const empty = choices.filter(({ name, hasContent }) => names?.includes(name) && !hasContent);
  const needs = written.map((section) => section.needs);
  if (!subject.hasBlocks && !subject.usesAltitude && subject.contents.surveys.length === 0)
    throw new InputError(NOTHING_YET);
  const gathered = subject.hasBlocks ? await gather(subject, needs, workbench) : null;
  const sections = written.map(({ name }) => name);
  const basis = { ...subject, sections, ...(await gatherWithoutBlocks(needs, workbench)) };
  const grid = await derived.elevationGrid(subject.contents);
  const { blocks = [], warnings = [] } = gathered?.result ?? {};
  return {
    text: await jobs.run("Writing the report", "report", { basis, blocks: gathered, grid }),
    sections,
    rows: blocks.filter((block) => block.inRegion).length,
    warnings: [...warnings, ...empty.map(({ name }) => `The project has nothing for the section "${name}".`)],
  };
}
