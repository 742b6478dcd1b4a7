import type { GainResult, Profile, ProfileCurves, ProfileResult, ProfileStation } from "../domain/gain.ts";
import type { Plot } from "../domain/plot.ts";
import type { ContrastLaw, Section } from "../domain/section.ts";
import { formatTick } from "../text.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { textTable } from "./text-table.ts";

const DISTANCE = "Distance along the profile, km";

function describeContrast(law: ContrastLaw): string {
  if (law.kind === "constant") return `${formatTick(law.value)} g/cm³`;
  if (law.kind === "exponential") return `${formatTick(law.surface)} g/cm³ × exp(−depth / ${formatTick(law.decay)} km)`;
  return law.rows.map(({ depth, value }) => `${formatTick(value)} g/cm³ at ${formatTick(depth)} km`).join(", ");
}

/** Figure 9-1 of Wilcox (1974). */
export function localEffectPlot(stations: ProfileStation[], { distances, local, stationLocal }: ProfileCurves): Plot {
  return {
    title: "Computed local effect",
    x: axisFor(DISTANCE, distances),
    y: axisFor("g_L, mGal", [0, ...local]),
    series: [
      curve("Local effect", "fit", distances, local),
      dots("At stations", "primary", stations, (station, index) => [
        station.distance,
        stationLocal[index],
        station.blockId,
      ]),
    ],
    dividers: [],
  };
}

/** Figure 9-2, with the observed values and the sum of trend and local effect. */
export function anomalyPlot(
  stations: ProfileStation[],
  { distances, local, stationLocal, regional }: ProfileCurves,
): Plot {
  const adjusted = dots("Observed less local", "secondary", stations, (station, index) => [
    station.distance,
    station.bouguer - stationLocal[index],
    station.blockId,
  ]);
  const observed = dots("Observed", "primary", stations, (station) => [
    station.distance,
    station.bouguer,
    station.blockId,
  ]);
  const interpolated = regional?.map((value, index) => value + local[index]) ?? [];
  const curves = regional
    ? [curve("Regional trend", "secondary", distances, regional), curve("Interpolated", "fit", distances, interpolated)]
    : [];
  return {
    title: "Regional trend and interpolated anomaly",
    x: axisFor(DISTANCE, distances),
    y: axisFor("Δg_B, mGal", [...adjusted.y, ...observed.y, ...interpolated]),
    series: [...curves, adjusted, observed],
    dividers: [],
  };
}

export function sectionPlot({ vertices, bodies }: Section, { curves }: ProfileResult): Plot {
  const tones = ["primary", "secondary", "fit"] as const;
  const series = bodies.map(({ name, corners, contrast }, index) => {
    const ring = [...corners, corners[0]].map((corner) => vertices[corner]);
    return curve(
      `${name}: ${describeContrast(contrast)}`,
      tones[index % tones.length],
      ring.map(([distance]) => distance),
      ring.map(([, depth]) => -depth),
    );
  });
  const y = axisFor("Height above the ground, km", [0, ...vertices.map(([, depth]) => -depth)]);
  // A single body gets no legend, so the title names it.
  const title = series.length === 1 ? `Cross-section of ${series[0].name}` : "Cross-section";
  return { title, x: axisFor(DISTANCE, curves.distances), y, series, dividers: [] };
}

export function profilesTable(profiles: Profile[], result: GainResult | null) {
  const resultOf = ({ id }: Profile) => result?.profiles.find((each) => each.id === id);
  return textTable("Profiles", profiles, ({ id }) => id, {
    Profile: { text: ({ name }) => name },
    "Length, km": { decimals: 0, number: (profile) => resultOf(profile)?.length },
    "Corridor, ± km": { figures: ({ corridor }) => formatTick(corridor) },
    Stations: { decimals: 0, number: (profile) => resultOf(profile)?.stations.length },
    Bodies: { decimals: 0, number: ({ section }) => section.bodies.length },
    "Blocks crossed": { decimals: 0, number: (profile) => resultOf(profile)?.crossed.length },
    State: { text: (profile) => (resultOf(profile)?.problem ? "Too few stations" : "Used") },
  });
}

export function profileStationsTable({ stations, curves: { stationLocal } }: ProfileResult) {
  const rows = stations.map((station, index) => ({ ...station, local: stationLocal[index] }));
  return textTable("Stations of the profile", rows, ({ blockId }) => blockId, {
    "Distance, km": { decimals: 1, number: ({ distance }) => distance },
    "Offset, km": { decimals: 1, number: ({ offset }) => offset },
    "Observed Δg_B, mGal": { decimals: 1, number: ({ bouguer }) => bouguer },
    "Local effect, mGal": { decimals: 1, number: ({ local }) => local },
    "Regional, mGal": { decimals: 1, number: ({ bouguer, local }) => bouguer - local },
  });
}
