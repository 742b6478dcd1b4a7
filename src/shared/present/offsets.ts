import type { SourceOffset } from "../domain/station-sources.ts";
import { formatNumber } from "../text.ts";
import { textTable } from "./text-table.ts";

type Named = { id: string; name: string }[];

/** mGal. Values on the Potsdam datum are some 14 too high, and national networks departed from that by 1 or 2. */
const POTSDAM = { least: 12, most: 16.5 };

const nameOf = (id: string, sources: Named) => sources.find((source) => source.id === id)?.name ?? "";

export function describeOffset({ sourceId, againstId, value, error }: SourceOffset, sources: Named): string {
  const [own, other] = [sourceId, againstId].map((id) => nameOf(id, sources));
  const size = Math.abs(value);
  const amount = `${formatNumber(size, 2)} ± ${formatNumber(error, 2)} mGal`;
  const finding = `${own} reads ${amount} ${value < 0 ? "lower" : "higher"} than ${other} where they overlap.`;
  const isPotsdam = size >= POTSDAM.least && size <= POTSDAM.most;
  return isPotsdam ? `${finding} ${value < 0 ? other : own} may be on the Potsdam datum.` : finding;
}

export function offsetWarnings(offsets: SourceOffset[], sources: Named): string[] {
  const significant = offsets.filter(({ isSignificant }) => isSignificant);
  return significant.map((offset) => `${describeOffset(offset, sources)} The offset has not been applied.`);
}

export function offsetsTable(offsets: SourceOffset[], sources: Named) {
  return textTable("Offsets between sources, after any shifts", offsets, ({ sourceId }) => sourceId, {
    Source: { text: ({ sourceId }) => nameOf(sourceId, sources) },
    Against: { text: ({ againstId }) => nameOf(againstId, sources) },
    "Offset, mGal": { decimals: 2, number: ({ value }) => value },
    "Standard error, mGal": { decimals: 2, number: ({ error }) => error },
    Significant: { text: ({ isSignificant }) => (isSignificant ? "Yes" : "No") },
  });
}
