import { type BaseRecord, readingCount, type Survey, type Tracks } from "../../shared/domain/survey.ts";
import { OPTIONAL_COLUMNS } from "../formats/tracks/joining.ts";
import type { Project } from "../project/project.ts";

export function loadTracks(project: Project, survey: Survey): Tracks {
  const load = (name: keyof Tracks) => project.array(survey.arrays[name], Float64Array, readingCount(survey));
  const tracks: Tracks = { longitude: load("longitude"), latitude: load("latitude"), record: load("record") };
  for (const name of OPTIONAL_COLUMNS) if (name in survey.arrays) tracks[name] = load(name);
  return tracks;
}

export function loadBase(project: Project, { base, arrays }: Survey): BaseRecord | null {
  if (!base) return null;
  const load = (key: string) => project.array(key, Float64Array, base.count);
  return { time: load(arrays.baseTime), value: load(arrays.baseValue) };
}
