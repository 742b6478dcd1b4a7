import { type ReactNode, useMemo } from "react";
import { type Position, wrapLongitude } from "../../shared/domain/geometry.ts";
import { type Contoured, drawSurface, type SurfaceLook } from "../../shared/present/contours.ts";
import { formatNumber } from "../../shared/text.ts";
import { MapView } from "./map-view.tsx";
import { SurfaceLayer } from "./overlays.tsx";

/** The value of the nearest node, for a map's readout. */
export function describeValue(surface: Contoured | null, [longitude, latitude]: Position, unit: string): string | null {
  if (!surface) return null;
  const { west, south, longitudeStep, latitudeStep, columns, values } = surface;
  const column = Math.round((wrapLongitude(longitude, west - longitudeStep / 2) - west) / longitudeStep);
  const value =
    column < columns ? values[Math.round((latitude - south) / latitudeStep) * columns + column] : Number.NaN;
  return Number.isFinite(value) ? `${formatNumber(value, 1)} ${unit}` : null;
}

interface GridMapProps {
  /** Pass a memoised one. */
  layer: { surface: Contoured; look: SurfaceLook };
  unit?: string;
  toolbar?: ReactNode;
  children?: ReactNode;
}

/** A grid in colour, wherever it lies. */
export function GridMap({ layer: { surface, look }, unit = "mGal", toolbar, children }: GridMapProps) {
  const drawing = useMemo(() => drawSurface(surface, look), [surface, look]);
  return (
    <MapView
      toolbar={toolbar}
      legend={drawing.legend}
      subject={drawing.region}
      describe={(position) => describeValue(surface, position, unit)}
    >
      <SurfaceLayer drawing={drawing} />
      {children}
    </MapView>
  );
}
