import type { Position } from "../../shared/domain/geometry.ts";
import { type Contoured, drawSurface, type SurfaceLook } from "../../shared/present/contours.ts";
import { MapLegend } from "../../shared/present/legend.tsx";
import type { ReportBasis } from "./input.ts";
import { MapDrawing } from "./map-drawing.tsx";
import { frameOf } from "./map-frame.ts";

interface GridFigureProps {
  input: ReportBasis;
  layer: { surface: Contoured; look: SurfaceLook };
  /** Drawn thinly over it. */
  lines?: Position[][];
}

/** A grid in colour, wherever it lies. */
export function GridFigure({ input, layer: { surface, look }, lines }: GridFigureProps) {
  const drawing = drawSurface(surface, look);
  const frame = frameOf(drawing.region);
  return (
    <figure>
      <MapDrawing title={look.title} frame={frame} elsewhere={input} surface={drawing} lines={lines} lineWidth={0.6} />
      <MapLegend legend={drawing.legend} />
    </figure>
  );
}
