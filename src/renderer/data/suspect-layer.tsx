import { useMemo } from "react";
import { type Position, type Region, wrapLongitude } from "../../shared/domain/geometry.ts";
import type { Legend } from "../../shared/present/colours.ts";
import type { Painter } from "../map/canvas.ts";
import { useMap, usePainter } from "../map/map-context.ts";
import { ClickTool } from "../map/tools.tsx";
import { useTheme } from "../ui/use-theme.ts";

const KINDS = {
  outlier: { label: "Unlike its neighbours", colour: "#e03a1e" },
  close: { label: "Too close to another", colour: "#f2b01e" },
  kept: { label: "Kept", colour: "#1a9470" },
  rejected: { label: "Rejected", colour: "#7b5bc4" },
};

export function legendOfMarkers(title: string, kinds: Marker["kind"][]): Legend {
  return { kind: "categories", title, categories: kinds.map((key) => ({ key, ...KINDS[key] })) };
}

export interface Marker {
  id: string;
  kind: keyof typeof KINDS;
  longitude: number;
  latitude: number;
}

/** `reach` is in degrees. */
export function surroundingsOf({ longitude, latitude }: Marker, reach = 0.25): Region {
  return { west: longitude - reach, east: longitude + reach, south: latitude - reach, north: latitude + reach };
}

/** Pixels. */
const RADIUS = 4;
const REACH = 10;

function markersPainter(markers: Marker[], radius: number, outline: string, lineWidth: number): Painter {
  return ({ context, x, y, turnsFor }) => {
    context.strokeStyle = outline;
    context.lineWidth = lineWidth;
    for (const { longitude, latitude, kind } of markers) {
      for (const turn of turnsFor({ west: longitude, east: longitude, south: latitude, north: latitude })) {
        context.beginPath();
        context.arc(x(longitude + turn), y(latitude), radius, 0, 2 * Math.PI);
        context.fillStyle = KINDS[kind].colour;
        context.fill();
        context.stroke();
      }
    }
  };
}

interface SuspectLayerProps {
  markers: Marker[];
  selected: ReadonlySet<string>;
  /** With no marker if the click was near none. */
  onPick(marker: Marker | undefined, isExtending: boolean): void;
}

export function SuspectLayer({ markers, selected, onPick }: SuspectLayerProps) {
  const { map, frame } = useMap();
  const theme = useTheme();
  const picked = useMemo(() => markers.filter(({ id }) => selected.has(id)), [markers, selected]);
  // The worst suspects come first in the list, and must lie on top.
  usePainter(
    "lines",
    useMemo(() => markersPainter(markers.toReversed(), RADIUS, theme.outline, 0.75), [markers, theme]),
  );
  usePainter(
    "selection",
    useMemo(() => markersPainter(picked, 2 * RADIUS, theme.selection, 3), [picked, theme]),
  );

  function pickNear([longitude, latitude]: Position, isExtending: boolean) {
    const degreesPerPixel = map.getView().getResolution() ?? 0;
    const distanceOf = (marker: Marker) =>
      Math.hypot(wrapLongitude(marker.longitude - longitude) * frame.shrinkage, marker.latitude - latitude);
    const near = markers.filter((marker) => distanceOf(marker) < REACH * degreesPerPixel);
    onPick(near.sort((a, b) => distanceOf(a) - distanceOf(b))[0], isExtending);
  }
  return <ClickTool onClick={pickNear} />;
}
