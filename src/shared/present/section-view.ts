import type { Vertex } from "../domain/section.ts";

/** The part of a cross-section on show, in km along the profile and in depth. */
export interface SectionView {
  from: number;
  to: number;
  shallow: number;
  deep: number;
}

const MOST_ZOOM = 200;

/** Slides a view back inside the whole, at the same scale. */
function within(view: SectionView, whole: SectionView): SectionView {
  const across = Math.max(whole.from - view.from, 0) + Math.min(whole.to - view.to, 0);
  const down = Math.max(whole.shallow - view.shallow, 0) + Math.min(whole.deep - view.deep, 0);
  return shifted(view, [across, down]);
}

function shifted({ from, to, shallow, deep }: SectionView, [across, down]: Vertex): SectionView {
  return { from: from + across, to: to + across, shallow: shallow + down, deep: deep + down };
}

export function panView(view: SectionView, whole: SectionView, by: Vertex): SectionView {
  return within(shifted(view, by), whole);
}

/** Enlarges by `factor` about a place that stays where it is on screen. Null once the whole is on show. */
export function zoomView(view: SectionView, whole: SectionView, factor: number, about: Vertex): SectionView | null {
  const zoom = (whole.to - whole.from) / (view.to - view.from);
  if (zoom * factor < 1.001) return null;
  const step = Math.min(factor, MOST_ZOOM / zoom);
  const [distance, depth] = about;
  const toward = (centre: number, edge: number) => centre + (edge - centre) / step;
  const zoomed = {
    from: toward(distance, view.from),
    to: toward(distance, view.to),
    shallow: toward(depth, view.shallow),
    deep: toward(depth, view.deep),
  };
  return within(zoomed, whole);
}
