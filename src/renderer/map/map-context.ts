import type Layer from "ol/layer/Layer.js";
import type OlMap from "ol/Map.js";
import { createContext, use, useEffect, useMemo } from "react";
import { type Painter, pictureLayer } from "./canvas.ts";
import type { Frame } from "./frame.ts";

export const MapContext = createContext<{ map: OlMap; frame: Frame; middleLongitude: number } | null>(null);

export function useMap() {
  const context = use(MapContext);
  if (!context) throw new Error("A map layer must be inside a MapView.");
  return context;
}

/** From the bottom up. */
const LAYER_ORDER = ["relief", "blocks", "stations", "coasts", "provinces", "lines", "selection", "graticule"] as const;
type LayerName = (typeof LAYER_ORDER)[number];

export function useLayer(name: LayerName, layer: Layer | null): void {
  const { map } = useMap();
  useEffect(() => {
    if (!layer) return;
    layer.setZIndex(LAYER_ORDER.indexOf(name));
    map.addLayer(layer);
    return () => void map.removeLayer(layer);
  }, [map, name, layer]);
}

/** Repaints whenever the painter changes, so pass a memoised one. */
export function usePainter(name: LayerName, painter: Painter | null): void {
  const { frame } = useMap();
  useLayer(
    name,
    useMemo(() => painter && pictureLayer(frame, painter), [frame, painter]),
  );
}
