import { Maximize, Minus, Plus } from "lucide-react";
import { defaults as defaultInteractions } from "ol/interaction/defaults.js";
import OlMap from "ol/Map.js";
import { unByKey } from "ol/Observable.js";
import Projection from "ol/proj/Projection.js";
import View from "ol/View.js";
import { type ReactNode, useCallback, useEffect, useMemo, useRef } from "react";
import { extentOfTable } from "../../shared/domain/block-table.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import type { Legend } from "../../shared/present/colours.ts";
import { shrinkageOf } from "../../shared/present/graticule.ts";
import { MapLegend } from "../../shared/present/legend.tsx";
import { useResult } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { IconButton } from "../ui/button.tsx";
import { BaseLayers } from "./base-layers.tsx";
import { createFrame } from "./frame.ts";
import { MapContext } from "./map-context.ts";
import type { Describer } from "./readout.tsx";

const WORLD: Region = { west: -180, east: 180, south: -90, north: 90 };
const PADDING = [14, 14, 22, 14];

function createMap(): OlMap {
  const view = new View({
    projection: new Projection({ code: "isogal", units: "degrees" }),
    center: [0, 0],
    resolution: 0.5,
    maxResolution: 1.5,
    minResolution: 1e-4,
    enableRotation: false,
  });
  // Shift and the double click belong to the selection tools.
  const interactions = defaultInteractions({ doubleClickZoom: false, shiftDragZoom: false, onFocusOnly: false });
  return new OlMap({ view, interactions, controls: [] });
}

interface MapViewProps {
  /** Tools and pickers, in a bar above the map. They may use `useMap`. */
  toolbar?: ReactNode;
  legend?: Legend | null;
  describe?: Describer;
  /** Layers and overlays. */
  children?: ReactNode;
}

/** Relief, coasts and graticule round the project's region. All maps show the part that the analyst last moved to. */
export function MapView({ toolbar, legend, describe, children }: MapViewProps) {
  const result = useResult();
  const { west, east, south, north } = useMemo(() => (result ? extentOfTable(result) : WORLD), [result]);
  const home = useMemo(() => ({ west, east, south, north }), [west, east, south, north]);
  const map = useMemo(createMap, []);
  const context = useMemo(
    () => ({ map, frame: createFrame(shrinkageOf(home)), middleLongitude: (home.west + home.east) / 2 }),
    [map, home],
  );
  const target = useRef<HTMLDivElement>(null);
  /** The view as last fitted, to tell the analyst's moves from ours. */
  const fitted = useRef("");
  const viewText = useCallback(() => String([map.getView().getCenter(), map.getView().getResolution()]), [map]);

  const fitView = useCallback(() => {
    const { mapExtent } = useView.getState();
    map.getView().fit(context.frame.extentOf(mapExtent ?? home), {
      size: map.getSize(),
      padding: mapExtent ? undefined : PADDING,
    });
    fitted.current = viewText();
  }, [map, context, home, viewText]);

  useEffect(() => {
    map.setTarget(target.current ?? undefined);
    return () => map.setTarget(undefined);
  }, [map]);

  useEffect(() => {
    fitView();
    const remember = () => {
      if (viewText() === fitted.current) return;
      useView.setState({ mapExtent: context.frame.regionOf(map.getView().calculateExtent(map.getSize())) });
    };
    const keys = [map.on("change:size", fitView), map.on("moveend", remember)];
    return () => unByKey(keys);
  }, [map, context, fitView, viewText]);

  const showAll = () => {
    useView.setState({ mapExtent: null });
    fitView();
  };
  return (
    <MapContext value={context}>
      <section className="panel" aria-label="Map">
        <header>{toolbar}</header>
        <div className="map">
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: with the focus, the arrow keys pan and + and - zoom */}
          <div className="map-canvas" ref={target} tabIndex={0} />
          <BaseLayers region={result?.region ?? null} describe={describe} />
          {children}
          <div className="map-zoom overlay">
            <IconButton icon={Plus} label="Zoom in" onClick={() => map.getView().adjustZoom(1)} />
            <IconButton icon={Minus} label="Zoom out" onClick={() => map.getView().adjustZoom(-1)} />
            <IconButton icon={Maximize} label="Show the whole region" onClick={showAll} />
          </div>
        </div>
        {legend && <MapLegend legend={legend} />}
      </section>
    </MapContext>
  );
}
