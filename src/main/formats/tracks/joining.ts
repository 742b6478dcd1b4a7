import type { SurveyLine, Tracks } from "../../../shared/domain/survey.ts";

export const OPTIONAL_COLUMNS = ["time", "height", "value", "gravity", "eotvos"] as const;

/** Seconds. A count since 1970 is further from 0 than this but for 1969 and 1970, and no other count is. */
const YEAR = 366 * 86_400;

/** One after another. A column that only some have is NaN in the others. */
export function joinTracks(parts: Tracks[]): Tracks {
  if (parts.length === 1) return parts[0];
  const join = (name: keyof Tracks) => {
    const joined = new Float64Array(parts.reduce((sum, { record }) => sum + record.length, 0)).fill(Number.NaN);
    let start = 0;
    for (const part of parts) {
      joined.set(part[name] ?? [], start);
      start += part.record.length;
    }
    return joined;
  };
  const tracks: Tracks = { longitude: join("longitude"), latitude: join("latitude"), record: join("record") };
  for (const name of OPTIONAL_COLUMNS) if (parts.some((part) => part[name])) tracks[name] = join(name);
  return tracks;
}

/** Numbers a line whose name an earlier one has. */
export function withUniqueNames(lines: SurveyLine[]): SurveyLine[] {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return lines.map((line) => {
    let { name } = line;
    let number = lastNumbers.get(name) ?? 1;
    while (taken.has(name)) name = `${line.name} (${++number})`;
    lastNumbers.set(line.name, number);
    taken.add(name);
    return { ...line, name };
  });
}

/** What is amiss when these are processed as one survey. */
export function mismatchWarnings(parts: Tracks[]): string[] {
  const warnings: string[] = [];
  const starts = parts.flatMap(({ time }) => time?.find((seconds) => !Number.isNaN(seconds)) ?? []);
  if (starts.some((start) => Math.abs(start) > 2 * YEAR) && starts.some((start) => Math.abs(start) < YEAR / 12)) {
    warnings.push("Some files seem to give dates and others only times, so their times cannot be compared.");
  }
  if (parts.some(({ value }) => value) && parts.some(({ value, gravity }) => gravity && !value)) {
    warnings.push("Some files give observed gravity but no anomaly. A survey is processed from one of the two.");
  }
  return warnings;
}
