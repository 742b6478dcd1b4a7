import { ERROR_SOURCES } from "../domain/eotvos.ts";
import type { Plot, Series, Tone } from "../domain/plot.ts";
import type { LineProfile } from "../domain/survey-results.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { ERROR_NAMES } from "./survey.ts";

const ERROR_TONES: Record<keyof typeof ERROR_NAMES, Tone> = {
  heading: "violet",
  speed: "primary",
  latitude: "rose",
  gradient: "secondary",
  instrument: "gold",
  bound: "fit",
  rss: "strong",
};

/** A curve for each piece of the line, so that none is drawn across a gap. */
function curvesOf({ distance, startsPiece }: LineProfile, name: string, tone: Tone, values: number[]): Series[] {
  let piece = 0;
  const pieces = startsPiece.map((starts) => (starts ? ++piece : piece));
  const known = [...values.keys()].filter((index) => Number.isFinite(values[index]));
  return [...Map.groupBy(known, (index) => pieces[index]).values()].map((members) =>
    curve(
      name,
      tone,
      members.map((index) => distance[index]),
      members.map((index) => values[index]),
    ),
  );
}

/** All have the same distances, so that they can be stacked. */
function along(profile: LineProfile, title: string, unit: string, series: Series[]): Plot {
  const values = series.flatMap((each) => ("y" in each ? each.y : []));
  return {
    title,
    x: axisFor("Distance along the line, km", profile.distance),
    y: axisFor(unit, values),
    series,
    dividers: [],
  };
}

const drawn = (plots: Plot[]) => plots.filter(({ series }) => series.length > 0);

export function stackedProfiles(profile: LineProfile, unit: string): Plot[] {
  const { observed, eotvos, givenEotvos, corrected } = profile;
  const corrections = [
    ...curvesOf(profile, "From navigation", "primary", eotvos),
    ...curvesOf(profile, "The file's own", "fit", givenEotvos),
  ];
  return drawn([
    along(profile, "Observed", unit, curvesOf(profile, "Observed", "primary", observed)),
    along(profile, "Eötvös correction", unit, unit === "mGal" ? corrections : []),
    along(profile, "Corrected anomaly", unit, curvesOf(profile, "Corrected", "primary", corrected)),
  ]);
}

export function motionProfiles(profile: LineProfile): Plot[] {
  const marks = [...profile.heading.keys()].filter((index) => Number.isFinite(profile.heading[index]));
  const headings = dots("Heading", "primary", marks, (index) => [profile.distance[index], profile.heading[index], ""]);
  return drawn([
    along(profile, "Speed", "Knots", curvesOf(profile, "Speed", "primary", profile.speed)),
    along(profile, "Heading", "Degrees", marks.length > 0 ? [headings] : []),
  ]);
}

export function cleaningProfiles(profile: LineProfile, unit: string): Plot[] {
  const { distance, unrefined, corrected, isSpike, eotvos, smoothedEotvos } = profile;
  const beforeAndAfter = (before: number[], after: number[]) => [
    ...curvesOf(profile, "Before", "muted", before),
    ...curvesOf(profile, "After", "primary", after),
  ];
  const spikes = [...isSpike.keys()].filter((index) => isSpike[index]);
  const marks =
    spikes.length > 0 ? [dots("Spike", "fit", spikes, (index) => [distance[index], unrefined[index], ""])] : [];
  return drawn([
    along(profile, "Anomaly", unit, [...beforeAndAfter(unrefined, corrected), ...marks]),
    along(profile, "Eötvös correction", unit, unit === "mGal" ? beforeAndAfter(eotvos, smoothedEotvos) : []),
  ]);
}

export function errorProfiles(profile: LineProfile, unit: string): Plot[] {
  const felt = ([...ERROR_SOURCES, "bound", "rss"] as const).filter((name) =>
    profile.errors.some((errors) => errors[name] > 0),
  );
  const series = felt.flatMap((name) =>
    curvesOf(
      profile,
      ERROR_NAMES[name],
      ERROR_TONES[name],
      profile.errors.map((errors) => errors[name]),
    ),
  );
  return drawn([along(profile, "Errors of a reading", unit, series)]);
}
