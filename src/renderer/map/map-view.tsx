import { Maximize, Minus, Plus } from "lucide-react";
import { defaults as defaultInteractions } from "ol/interaction/defaults.js";
import OlMap from "ol/Map.js";
import { unByKey } from "ol/Observable.js";
import Projection from "ol/proj/Projection.js";
import View from "ol/View.js";
import { type ReactNode, useCallback, useEffect, useMemo, useRef } from "react";
import { extentOfTable } from "../../shared/domain/block-table.ts";
import { type Region, wrapLongitude } from "../../shared/domain/geometry.ts";
import type { Legend } from "../../shared/present/colours.ts";
import { shrinkageOf } from "../../shared/present/graticule.ts";
import { MapLegend } from "../../shared/present/legend.tsx";
import { ExportImageButton } from "../exporting/export-image.tsx";
import { mapFigure } from "../exporting/figures.tsx";
import { useResult } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { IconButton } from "../ui/button.tsx";
import { useTheme } from "../ui/use-theme.ts";
import { BaseLayers } from "./base-layers.tsx";
import { createFrame } from "./frame.ts";
import { MapContext } from "./map-context.ts";
import type { Describer } from "./readout.tsx";

const WORLD: Region = { west: -180, east: 180, south: -90, north: 90 };
const PADDING = [14, 14, 22, 14];
const FOCUS_PADDING = [45, 60, 45, 70];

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
  /** A place to show instead of the part that the other maps share. Pass a memoised one. */
  focus?: Region;
  /** What the map is of, if that is not the project's region. */
  subject?: Region;
  /** Frames the region alone, without the data outside it. */
  isOfRegion?: boolean;
  /** Layers and overlays. */
  children?: ReactNode;
}

/** Relief, coasts and graticule round the project's region. All maps show the part that the analyst last moved to. */
export function MapView({ toolbar, legend, describe, focus, subject, isOfRegion, children }: MapViewProps) {
  const result = useResult();
  const theme = useTheme();
  const { west, east, south, north } = useMemo(() => {
    if (subject || !result) return subject ?? WORLD;
    return isOfRegion ? result.region : extentOfTable(result);
  }, [subject, result, isOfRegion]);
  const home = useMemo(() => ({ west, east, south, north }), [west, east, south, north]);
  const map = useMemo(createMap, []);
  const context = useMemo(
    () => ({ map, frame: createFrame(shrinkageOf(home)), middleLongitude: (home.west + home.east) / 2 }),
    [map, home],
  );
  const target = useRef<HTMLDivElement>(null);
  /** The view as last fitted, to tell the analyst's moves from ours. */
  const fitted = useRef("");
  const isShared = !subject;
  const ownExtent = useRef<Region | null>(null);
  const viewText = useCallback(() => String([map.getView().getCenter(), map.getView().getResolution()]), [map]);

  const show = useCallback(
    (region: Region, padding?: number[]) => {
      // Bring it round to the turn of the globe on which the region is drawn.
      const west = wrapLongitude(region.west, context.middleLongitude - 180 - (region.east - region.west) / 2);
      const extent = context.frame.extentOf({ ...region, west, east: west + region.east - region.west });
      map.getView().fit(extent, { size: map.getSize(), padding });
      fitted.current = viewText();
    },
    [map, context, viewText],
  );
  const fitView = useCallback(() => {
    const mapExtent = isShared ? useView.getState().mapExtent : ownExtent.current;
    if (focus) show(focus, FOCUS_PADDING);
    else show(mapExtent ?? home, mapExtent ? undefined : PADDING);
  }, [show, focus, home, isShared]);

  useEffect(() => {
    map.setTarget(target.current ?? undefined);
    return () => map.setTarget(undefined);
  }, [map]);

  useEffect(() => {
    fitView();
    const remember = () => {
      if (focus || viewText() === fitted.current) return;
      ownExtent.current = context.frame.regionOf(map.getView().calculateExtent(map.getSize()));
      if (isShared) useView.setState({ mapExtent: ownExtent.current });
    };
    const keys = [map.on("change:size", fitView), map.on("moveend", remember)];
    return () => unByKey(keys);
  }, [map, context, focus, fitView, viewText, isShared]);

  const showAll = () => {
    ownExtent.current = null;
    if (isShared) useView.setState({ mapExtent: null });
    show(home, PADDING);
  };
  return (
    <MapContext value={context}>
      <section className="panel" aria-label="Map">
        {toolbar && <header>{toolbar}</header>}
        <div className="map">
          <div
            className="map-canvas"
            ref={target}
            role="application"
            aria-label="Map: arrow keys pan, + and − zoom"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that pan and zoom
            tabIndex={0}
          />
          <BaseLayers region={result?.region ?? null} describe={describe} />
          {children}
          <div className="map-zoom overlay">
            <IconButton icon={Plus} label="Zoom in" onClick={() => map.getView().adjustZoom(1)} />
            <IconButton icon={Minus} label="Zoom out" onClick={() => map.getView().adjustZoom(-1)} />
            <IconButton icon={Maximize} label="Show the whole region" onClick={showAll} />
            <ExportImageButton noun="map" draw={() => mapFigure(map, legend, theme)} />
          </div>
        </div>
        {legend && <MapLegend legend={legend} />}
      </section>
    </MapContext>
  );
}
