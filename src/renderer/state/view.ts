import { create } from "zustand";
import type { BlockId } from "../../shared/domain/blocks.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import { WHOLE_REGION } from "../../shared/domain/records.ts";

export type WorkspaceName = "data" | "provinces" | "nogap" | "results" | "report";

/** Where the analyst is and what they have picked. None of it is an edit. */
interface View {
  workspace: WorkspaceName;
  /** Counted from 1. */
  nogapStep: number;
  /** The province whose plots are shown, or the whole region. */
  derivationId: string;
  /** The one selection that the map, the plots and the table share. */
  blocks: ReadonlySet<BlockId>;
  /** In the order in which they were picked. */
  provinces: ReadonlySet<string>;
  /** Where the analyst has moved the map to; null shows the whole region. */
  mapExtent: Region | null;
}

export const useView = create<View>(() => ({
  workspace: "data",
  nogapStep: 1,
  derivationId: WHOLE_REGION,
  blocks: new Set(),
  provinces: new Set(),
  mapExtent: null,
}));

export type SelectMode = "replace" | "add" | "toggle";

export function select(kind: "blocks" | "provinces", ids: string[], mode: SelectMode = "replace"): void {
  const selection = new Set(mode === "replace" ? [] : useView.getState()[kind]);
  for (const id of ids) {
    if (mode !== "toggle" || !selection.delete(id)) selection.add(id);
  }
  useView.setState({ [kind]: selection });
}

export function extendsSelection(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}

export function goTo(workspace: WorkspaceName): void {
  useView.setState({ workspace });
}
