import { create } from "zustand";
import type { SelectMode } from "../state/view.ts";

export type ListName = "suspects" | "kept" | "rejected";

/** How far the analyst has come with screening. Only a rejection is an edit; the rest lasts until the window closes. */
interface Screening {
  /** Minutes of arc. */
  separation: number;
  sigmas: number;
  list: ListName;
  selected: ReadonlySet<string>;
  kept: ReadonlySet<string>;
}

/** The separation is DMAAC's. Its 2 σ would doubt a great many sound stations. */
export const useScreening = create<Screening>(() => ({
  separation: 0.4,
  sigmas: 4,
  list: "suspects",
  selected: new Set(),
  kept: new Set(),
}));

export function selectStations(ids: string[], mode: SelectMode = "replace"): void {
  const selected = new Set(mode === "replace" ? [] : useScreening.getState().selected);
  for (const id of ids) {
    if (mode !== "toggle" || !selected.delete(id)) selected.add(id);
  }
  useScreening.setState({ selected });
}

export function keepStations(ids: string[]): void {
  useScreening.setState(({ kept }) => ({ kept: new Set([...kept, ...ids]), selected: new Set() }));
}
