import { type ReactNode, useMemo, useState } from "react";
import type { Position } from "../../shared/domain/geometry.ts";
import type { Surface } from "../../shared/domain/results.ts";
import { drawSurface } from "../../shared/present/contours.ts";
import { Checkbox } from "../ui/fields.tsx";
import { describeValue } from "./grid-map.tsx";
import { MapView } from "./map-view.tsx";
import { ProvinceBoundaries } from "./outline-layer.tsx";
import { SurfaceLayer } from "./overlays.tsx";
import { StationLayer } from "./station-layer.tsx";

interface SurfaceMapProps {
  surface: Surface | null;
  /** Whether to go close to the field, where it is small beside the region. */
  isFocus?: boolean;
  tools?: ReactNode;
  children?: ReactNode;
}

/** The contoured field of GRADE or GAIN, with the stations behind it. */
export function SurfaceMap({ surface, isFocus, tools, children }: SurfaceMapProps) {
  const drawing = useMemo(() => (surface?.values.some(Number.isFinite) ? drawSurface(surface) : null), [surface]);
  const [withStations, setWithStations] = useState(true);
  const describe = (position: Position) => describeValue(surface, position, "mGal");
  const toolbar = (
    <>
      {tools}
      <Checkbox label="Stations" checked={withStations} onChange={setWithStations} />
      {!drawing && <span className="path hint">Nothing to contour: the method reaches no land block.</span>}
    </>
  );
  return (
    <MapView
      toolbar={toolbar}
      legend={drawing?.legend}
      describe={describe}
      focus={isFocus ? drawing?.region : undefined}
    >
      {drawing && <SurfaceLayer drawing={drawing} />}
      <ProvinceBoundaries />
      {withStations && <StationLayer />}
      {children}
    </MapView>
  );
}
