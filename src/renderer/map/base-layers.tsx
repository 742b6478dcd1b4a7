import { unByKey } from "ol/Observable.js";
import { useEffect, useMemo, useState } from "react";
import type { Request } from "../../shared/api.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import { wrapLongitude } from "../../shared/domain/geometry.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";
import { useSnapshot } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { useTheme } from "../ui/use-theme.ts";
import { liveLayer } from "./canvas.ts";
import { useLayer, useMap, usePainter } from "./map-context.ts";
import { coastsPainter, graticulePainter, reliefPainter } from "./painters.ts";
import { type Describer, Readout } from "./readout.tsx";

/** The relief reaches this share of the view beyond each edge, so that a short pan shows no gap. */
const MARGIN = 0.2;
const MOST_PIXELS_A_SIDE = 1400;

function reliefRequest(view: Region, [width, height]: number[]): Request<"map.relief"> | null {
  const [across, up] = [view.east - view.west, view.north - view.south];
  if (!(across > 0 && up > 0)) return null;
  const west = wrapLongitude(view.west - MARGIN * across);
  const region = {
    west,
    east: west + Math.min((1 + 2 * MARGIN) * across, 359.999),
    south: Math.max(view.south - MARGIN * up, -90),
    north: Math.min(view.north + MARGIN * up, 90),
  };
  const pixels = (count: number) => Math.min(Math.max(Math.round(count), 2), MOST_PIXELS_A_SIDE);
  return { region, width: pixels(width), height: pixels(height) };
}

/** Stands in while a newly shown map waits for its own, so that changing step does not flash. */
let lastRelief: ReliefImage | null = null;

export function BaseLayers({ region, describe }: { region: Region | null; describe?: Describer }) {
  const { map, frame } = useMap();
  const theme = useTheme();
  const [request, setRequest] = useState<Request<"map.relief"> | null>(null);
  useEffect(() => {
    const follow = () => {
      const size = map.getSize() ?? [0, 0];
      setRequest(reliefRequest(frame.regionOf(map.getView().calculateExtent(size)), size));
    };
    // The first view is not a move.
    const keys = [map.once("postrender", follow), map.on("moveend", follow)];
    return () => unByKey(keys);
  }, [map, frame]);
  const relief = useAnswer("map.relief", request, useSnapshot().fingerprints.terrain).value ?? lastRelief;
  useEffect(() => {
    lastRelief = relief;
  }, [relief]);

  usePainter(
    "relief",
    useMemo(() => relief && reliefPainter(relief, theme), [relief, theme]),
  );
  usePainter(
    "coasts",
    useMemo(() => coastsPainter(region, theme), [region, theme]),
  );
  useLayer(
    "graticule",
    useMemo(() => liveLayer(frame, graticulePainter(theme)), [frame, theme]),
  );
  return <Readout relief={relief} describe={describe} />;
}
