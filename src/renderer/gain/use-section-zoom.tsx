import { Maximize, Minus, Plus } from "lucide-react";
import { useState } from "react";
import type { Vertex } from "../../shared/domain/section.ts";
import { panView, type SectionView, zoomView } from "../../shared/present/section-view.ts";
import { IconButton } from "../ui/button.tsx";

const STEP = 2;

/** The part of the section on show. Buttons and keys zoom about `focus` if it is in view, or else about the middle. */
export function useSectionZoom(whole: SectionView, focus: Vertex | undefined) {
  const [zoomed, setZoomed] = useState<SectionView | null>(null);
  const view = zoomed ?? whole;
  const { from, to, shallow, deep } = view;
  const isInView = focus && focus[0] >= from && focus[0] <= to && focus[1] >= shallow && focus[1] <= deep;
  const centre: Vertex = isInView ? focus : [(from + to) / 2, (shallow + deep) / 2];
  const zoom = (factor: number, about = centre) =>
    setZoomed((current) => zoomView(current ?? whole, whole, factor, about));
  /** By shares of the view's width and height. */
  const pan = (across: number, down: number) =>
    setZoomed((current) => current && panView(current, whole, [across * (to - from), down * (deep - shallow)]));
  const [zoomIn, zoomOut] = [() => zoom(STEP), () => zoom(1 / STEP)];
  const buttons = (
    <div className="tool-buttons">
      <IconButton icon={Plus} label="Zoom in on the section" onClick={zoomIn} />
      <IconButton icon={Minus} label="Zoom out of the section" disabled={!zoomed} onClick={zoomOut} />
      <IconButton icon={Maximize} label="Show the whole section" disabled={!zoomed} onClick={() => setZoomed(null)} />
    </div>
  );
  return { view, zoom, zoomIn, zoomOut, pan, buttons };
}
