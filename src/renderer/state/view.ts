import { useMemo } from "react";
import { create } from "zustand";
import type { BlockId } from "../../shared/domain/blocks.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import type { MethodName } from "../../shared/domain/methods.ts";

export type WorkspaceName =
  | "data"
  | "provinces"
  | "geology"
  | "nogap"
  | "grade"
  | "gain"
  | "collocation"
  | "variations"
  | "results"
  | "report"
  | "altitude"
  | "lines"
  | "sharing";

export type ResultsTab =
  | "bouguer"
  | "bouguerError"
  | "method"
  | "stations"
  | "compare"
  | "blunders"
  | "points"
  | "blind-test"
  | "next-stations";

export type GuideName = MethodName | "geology" | "altitude" | "lines";
export type OutlineKind = "provinces" | "structures";

/** Where the analyst is and what they have picked. None of it is an edit. */
export interface View {
  workspace: WorkspaceName;
  /** The step that each guide is at, counted from 1. */
  steps: Partial<Record<GuideName, number>>;
  /** Which of the lesser methods is on show. */
  variation: MethodName | "covariance";
  resultsTab: ResultsTab;
  /** The methods that Results sets against each other. */
  compared: [MethodName, MethodName];
  profileId: string | null;
  surveyId: string | null;
  /** A line of that survey by its place, and km along it. */
  linePick: { line: number; distance: number | null };
  /** The path of the project that this one is being compared with. */
  colleaguesCopy: string | null;
  /** In each workspace or lesser method, the province whose plots are shown; at first the whole region. */
  chosenProvinces: Partial<Record<WorkspaceName | View["variation"], string>>;
  /** The one selection that the map, the plots and the table share. */
  blocks: ReadonlySet<BlockId>;
  /** In the order in which they were picked. */
  provinces: ReadonlySet<string>;
  structures: ReadonlySet<string>;
  /** Where the analyst has moved the map to; null shows the whole region. */
  mapExtent: Region | null;
}

export const useView = create<View>(() => ({
  workspace: "data",
  steps: {},
  variation: "average-predictor",
  resultsTab: "bouguer",
  compared: ["auto", "nogap"],
  profileId: null,
  surveyId: null,
  linePick: { line: 0, distance: null },
  colleaguesCopy: null,
  chosenProvinces: {},
  blocks: new Set(),
  provinces: new Set(),
  structures: new Set(),
  mapExtent: null,
}));

export type SelectMode = "replace" | "add" | "toggle";

export function changeSelection(present: ReadonlySet<string>, ids: string[], mode: SelectMode): Set<string> {
  const selection = new Set(mode === "replace" ? [] : present);
  for (const id of ids) {
    if (mode !== "toggle" || !selection.delete(id)) selection.add(id);
  }
  return selection;
}

export function select(kind: "blocks" | OutlineKind, ids: string[], mode: SelectMode = "replace"): void {
  useView.setState({ [kind]: changeSelection(useView.getState()[kind], ids, mode) });
}

export function compareWith(path: string): void {
  useView.setState({ workspace: "sharing", colleaguesCopy: path });
}

export function extendsSelection(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}

export function goTo(workspace: WorkspaceName): void {
  useView.setState({ workspace });
}

export function goToStep(guide: GuideName, step: number): void {
  useView.setState(({ steps }) => ({ steps: { ...steps, [guide]: step } }));
}

/** The selected records in the order in which they were picked, without those that have since been removed. */
export function useSelected<Item extends { id: string }>(kind: OutlineKind, records: Item[]): Item[] {
  const ids = useView((view) => view[kind]);
  return useMemo(() => [...ids].flatMap((id) => records.find((record) => record.id === id) ?? []), [ids, records]);
}
