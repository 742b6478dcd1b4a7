import { ERROR_SOURCES, type ErrorSource, type ReadingErrors } from "../domain/eotvos.ts";
import { type Levelling, readingCount, type Survey } from "../domain/survey.ts";
import { FLAG_KINDS, type Flag, type LineSummary, type SurveyResult } from "../domain/survey-results.ts";
import { countOf, formatCount, formatNumber, formatSignificant, formatTick } from "../text.ts";
import { textTable } from "./text-table.ts";

export const LEVELLING_NAMES: Record<Levelling, string> = {
  none: "None",
  shift: "A shift for each line",
  drift: "A drift in each stretch of time",
  diurnal: "A smooth curve in time (diurnal)",
};

export const LEVELLING_CAUTION =
  "Levelling does not make a reading more precise, and the fitted crossings always look better than the survey is. " +
  "So each crossing is also predicted by a fit that did not see it, and the precision rests on those.";

const FLAG_NAMES: Record<Flag["kind"], string> = {
  time: "Time running backwards",
  jump: "Jumps in position",
  repeat: "Repeated fixes",
  spike: "Spikes taken out",
  untimed: "Lines that lack times",
  base: "Lines beyond the base record",
};

export const ERROR_NAMES: Record<ErrorSource | "bound" | "rss", string> = {
  heading: "Heading",
  speed: "Speed",
  latitude: "Latitude",
  gradient: "Field gradient",
  instrument: "Instrument",
  bound: "Bound",
  rss: "Root sum of squares",
};

const FLAGS_TOLD = 10;
const orNull = (value: number) => (Number.isNaN(value) ? null : value);

export function describeSurvey(survey: Survey): string {
  const kind = survey.quantity === "gravity" ? "Gravity" : "Magnetic";
  return `${kind}: ${countOf(survey.lines.length, "line")}, ${countOf(readingCount(survey), "reading")}`;
}

/** The first few of each kind, and how many there are. */
export function describeFlags({ flags, counts }: SurveyResult): string[] {
  return FLAG_KINDS.flatMap((kind) => {
    const told = flags.filter((flag) => flag.kind === kind).slice(0, FLAGS_TOLD);
    const rest = counts[kind] > told.length ? [`${FLAG_NAMES[kind]}: ${formatCount(counts[kind])} in all.`] : [];
    return [...told.map(({ line, record, text }) => `Line ${line}, record ${record}: ${text}`), ...rest];
  });
}

export function flagsTable(flags: Flag[]) {
  return textTable("Flagged readings", [...flags.entries()], ([index]) => String(index), {
    Line: { text: ([, { line }]) => line },
    Record: { decimals: 0, number: ([, { record }]) => record },
    Finding: { text: ([, { text }]) => text },
  });
}

export function countFacts({ counts, lines, maxGapKm }: SurveyResult): [string, string][] {
  const found = FLAG_KINDS.filter((kind) => counts[kind] > 0);
  return [
    ["Readings used", `${formatCount(counts.used)} of ${formatCount(counts.readings)}`],
    ["Of those, with a position only", formatCount(counts.withoutValue)],
    [
      "Lines",
      `${formatCount(lines.length)}, of ${formatCount(Math.round(lines.reduce((sum, { length }) => sum + length, 0)))} km`,
    ],
    [`Gaps, from ${formatTick(maxGapKm)} km or in time`, formatCount(counts.gaps)],
    ["Readings on station", formatCount(counts.onStation)],
    ...found.map((kind): [string, string] => [FLAG_NAMES[kind], formatCount(counts[kind])]),
  ];
}

/** A row's id is its place in the list. */
function byLine(
  title: string,
  lines: LineSummary[],
  columns: Record<string, [decimals: number, read: (line: LineSummary) => number]>,
) {
  const cells = Object.entries(columns).map(([head, [decimals, read]]) => [
    head,
    { decimals, number: (index: number) => orNull(read(lines[index])) },
  ]);
  return textTable(title, [...lines.keys()], String, {
    Line: { text: (index) => lines[index].name },
    ...Object.fromEntries(cells),
  });
}

export function linesTable({ lines, unit, levelling }: SurveyResult) {
  return byLine("Lines", lines, {
    Readings: [0, ({ readings }) => readings],
    "Length, km": [1, ({ length }) => length],
    "Speed, knots": [1, ({ speed }) => speed],
    "Crossed by others": [0, ({ crossings }) => crossings],
    [`Mean misclosure, ${unit}`]: [2, ({ meanDifference }) => meanDifference],
    ...(levelling !== "none" && {
      [`Levelled by, ${unit}`]: [2, ({ correction }) => correction],
      Group: [0, ({ group }) => group],
    }),
  });
}

/** Motion and latitude change gravity, and leave a magnetometer alone. */
export const feelsMotion = (unit: string) => unit === "mGal";

export const UNTIMED_BUDGET_NOTE = "Without times, the errors of heading and speed cannot be known, and are left out.";

function budgetRows(unit: string) {
  return [...(feelsMotion(unit) ? ERROR_SOURCES : (["gradient", "instrument"] as const)), "bound", "rss"] as const;
}

export function lineErrorsTable({ lines, unit }: SurveyResult) {
  const columns = budgetRows(unit).map((name) => [ERROR_NAMES[name], [2, ({ errors }: LineSummary) => errors[name]]]);
  return byLine(`Rms errors by line, ${unit}`, lines, Object.fromEntries(columns));
}

export function errorFacts(errors: ReadingErrors, unit: string): [string, string][] {
  return budgetRows(unit).map((name) => [ERROR_NAMES[name], `${formatNumber(errors[name], 3)} ${unit}`]);
}

const PRECISION_SOURCES: Record<SurveyResult["precision"]["from"], string> = {
  raw: "from the misclosures before any levelling",
  heldOut: "from crossings that were left out of the levelling",
  budget: "from the error budget, as too few lines cross",
};

export function describePrecision({ precision, leastInterval, unit }: SurveyResult): string {
  return (
    `One reading is good to ${formatSignificant(precision.value)} ${unit}, ${PRECISION_SOURCES[precision.from]}. ` +
    `Contours should be no closer than ${formatTick(leastInterval)} ${unit}.`
  );
}

export function describeEotvosCheck({ eotvosCheck }: SurveyResult): string | null {
  if (!eotvosCheck) return null;
  const [rms, mean] = [eotvosCheck.rms, eotvosCheck.mean].map((value) => formatNumber(value, 2));
  return `The computed correction differs from the file's own by ${rms} mGal rms, and by ${mean} on average.`;
}

export function mapLook({ quantity, processing }: Survey, { unit, leastInterval }: SurveyResult) {
  const title = `${quantity === "gravity" ? "Free-air" : "Magnetic"} anomaly, ${unit}`;
  return { title, interval: processing.contourInterval ?? leastInterval };
}
