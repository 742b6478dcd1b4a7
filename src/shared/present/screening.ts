import { describeLatitude, describeLongitude } from "../domain/blocks.ts";
import type { Blunder } from "../domain/collocation.ts";
import type { Suspect } from "../domain/method-results.ts";
import type { RecordOf, Source } from "../domain/records.ts";
import { formatNumber } from "../text.ts";
import { textTable } from "./text-table.ts";

export type Verdict = RecordOf<"rejections">;
type Placed = Omit<Verdict, "reason">;

/** The columns that find a station again. Its number counts the stations read from its source, from 1. */
function placeColumns(sources: Source[]) {
  return {
    Source: { text: ({ id }: Placed) => sources.find((source) => id.startsWith(`${source.id}/`))?.name ?? "" },
    Station: { decimals: 0, number: ({ id }: Placed) => Number(id.split("/")[1]) + 1 },
    Place: {
      text: ({ longitude, latitude }: Placed) => `${describeLatitude(latitude, 4)}, ${describeLongitude(longitude, 4)}`,
    },
  };
}

/** The reason that is recorded when a suspect is rejected or kept. */
export function describeSuspicion({ kind, departure }: Pick<Suspect, "kind" | "departure">): string {
  const amount = `${formatNumber(Math.abs(departure), 1)} mGal ${departure < 0 ? "below" : "above"}`;
  return kind === "outlier" ? `${amount} its neighbours` : `Too close to another station, and ${amount} it`;
}

export function suspectsTable(suspects: Suspect[], sources: Source[]) {
  return textTable<Suspect>("Suspects", suspects, ({ id }) => id, {
    ...placeColumns(sources),
    Doubt: { text: ({ kind }) => (kind === "outlier" ? "Unlike its neighbours" : "Too close to another") },
    "Anomaly, mGal": { decimals: 1, number: ({ anomaly }) => anomaly },
    "Departure, mGal": { decimals: 1, number: ({ departure }) => departure },
  });
}

export const BLUNDERS_SUMMARY =
  "Auto and collocation give little weight to a station that departs from what its neighbours predict by over 5 mGal and " +
  "by seven times the scatter around it, unless two of them show the same anomaly.";

export function blundersTable(blunders: Blunder[], sources: Source[]) {
  return textTable<Blunder>("Likely blunders", blunders, ({ id }) => id, {
    ...placeColumns(sources),
    "Height, m": { decimals: 1, number: ({ height }) => height },
    "Bouguer, mGal": { decimals: 1, number: ({ bouguer }) => bouguer },
    "Departure, mGal": { decimals: 1, number: ({ departure }) => departure },
    Weight: { text: ({ isKept }) => (isKept ? "Full" : "Little") },
  });
}

const VERDICT_TITLES = { kept: "Suspects that were kept", rejected: "Rejected stations" };

export function verdictsTable(decision: "kept" | "rejected", verdicts: Verdict[], sources: Source[]) {
  return textTable<Verdict>(VERDICT_TITLES[decision], verdicts, ({ id }) => id, {
    ...placeColumns(sources),
    [decision === "kept" ? "Doubt" : "Reason"]: { text: ({ reason }: Verdict) => reason },
  });
}
