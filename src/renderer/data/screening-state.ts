import { create } from "zustand";
import { changeSelection, type SelectMode } from "../state/view.ts";

export type ListName = "suspects" | "kept" | "rejected";

/** What the screening view shows. The decisions themselves are in the project. */
interface Screening {
  /** Minutes of arc. */
  separation: number;
  sigmas: number;
  list: ListName;
  selected: ReadonlySet<string>;
}

/** The separation is DMAAC's. Its 2 σ would doubt a great many sound stations. */
export const useScreening = create<Screening>(() => ({
  separation: 0.4,
  sigmas: 4,
  list: "suspects",
  selected: new Set(),
}));

export function selectStations(ids: string[], mode: SelectMode = "replace"): void {
  useScreening.setState({ selected: changeSelection(useScreening.getState().selected, ids, mode) });
}
