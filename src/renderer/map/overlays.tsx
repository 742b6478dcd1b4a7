import { useMemo } from "react";
import { boundsOf, type Position } from "../../shared/domain/geometry.ts";
import type { SurfaceDrawing } from "../../shared/present/contours.ts";
import type { Theme } from "../../shared/present/theme.ts";
import { useTheme } from "../ui/use-theme.ts";
import type { Painter, Sheet } from "./canvas.ts";
import { usePainter } from "./map-context.ts";

export interface MapLine {
  points: Position[];
  look: "plain" | "selected" | "faint" | "thin";
  label?: string;
  /** Marks both ends. */
  hasEnds?: boolean;
}

function trace({ context, x, y }: Sheet, points: Position[], turn: number): void {
  context.moveTo(x(points[0][0] + turn), y(points[0][1]));
  for (const [longitude, latitude] of points) context.lineTo(x(longitude + turn), y(latitude));
}

function paintLine(sheet: Sheet, { points, look, label, hasEnds }: MapLine, turn: number, theme: Theme): void {
  const { context, x, y } = sheet;
  const colour = look === "selected" ? theme.selection : theme.outline;
  context.beginPath();
  trace(sheet, points, turn);
  for (const [longitude, latitude] of hasEnds ? [points[0], points[points.length - 1]] : []) {
    context.moveTo(x(longitude + turn) + 3, y(latitude));
    context.arc(x(longitude + turn), y(latitude), 3, 0, 2 * Math.PI);
  }
  context.setLineDash(look === "faint" ? [4, 3] : []);
  // A pale edge keeps the line visible over any colour.
  const thickness = { plain: 2, selected: 2, faint: 1.2, thin: 1 }[look];
  for (const [style, width] of [
    [theme.background, 2 * thickness],
    [colour, thickness],
  ] as const) {
    context.strokeStyle = style;
    context.lineWidth = width;
    context.stroke();
  }
  if (!label) return;
  const [left, top] = [x(points[0][0] + turn) - 6, y(points[0][1]) + 4];
  Object.assign(context, {
    font: "600 11px Inter Variable, sans-serif",
    textAlign: "right",
    lineWidth: 3,
    lineJoin: "round",
  });
  Object.assign(context, { strokeStyle: theme.background, fillStyle: colour });
  context.strokeText(label, left, top);
  context.fillText(label, left, top);
}

/** Profiles, pairs or footprints. Pass a memoised list. */
export function LinesLayer({ lines }: { lines: MapLine[] }) {
  const theme = useTheme();
  const painter = useMemo(
    (): Painter => (sheet) => {
      for (const line of lines) {
        for (const turn of sheet.turnsFor(boundsOf([[line.points]]))) paintLine(sheet, line, turn, theme);
      }
    },
    [lines, theme],
  );
  usePainter("lines", painter);
  return null;
}

/** A densified field in colour, with its contours. */
export function SurfaceLayer({ drawing }: { drawing: SurfaceDrawing }) {
  const painter = useMemo((): Painter => {
    const { pixels, width, height, region, segments } = drawing;
    const picture = new OffscreenCanvas(width, height);
    picture.getContext("2d")?.putImageData(new ImageData(pixels, width), 0, 0);
    return (sheet) => {
      const { context, x, y } = sheet;
      for (const turn of sheet.turnsFor(region)) {
        const [left, top] = [x(region.west + turn), y(region.north)];
        // Without contours, it is the cells themselves that are of interest.
        context.imageSmoothingEnabled = segments.length > 0;
        context.drawImage(picture, left, top, x(region.east + turn) - left, y(region.south) - top);
        for (const segment of segments) trace(sheet, segment, turn);
      }
      context.strokeStyle = "#ffffffa0";
      context.lineWidth = 0.8;
      context.stroke();
    };
  }, [drawing]);
  usePainter("blocks", painter);
  return null;
}
