import { unByKey } from "ol/Observable.js";
import { useEffect, useState } from "react";
import { describeLatitude, describeLongitude } from "../../shared/domain/blocks.ts";
import { type Position, wrapLongitude } from "../../shared/domain/geometry.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";
import { formatNumber } from "../../shared/text.ts";
import { useMap } from "./map-context.ts";

/** What the map shows at a place, beyond its position and height. */
export type Describer = (position: Position) => string | null;

function heightAt(
  { region, width, height, heights }: ReliefImage,
  [longitude, latitude]: Position,
): number | undefined {
  const column = Math.floor(
    (width * (wrapLongitude(longitude, region.west) - region.west)) / (region.east - region.west),
  );
  const row = Math.floor((height * (region.north - latitude)) / (region.north - region.south));
  return column < width ? heights[row * width + column] : undefined;
}

export function Readout({ relief, describe }: { relief: ReliefImage | null; describe?: Describer }) {
  const { map, frame } = useMap();
  const [position, setPosition] = useState<Position | null>(null);
  useEffect(() => {
    const leave = () => setPosition(null);
    const key = map.on("pointermove", ({ coordinate }) => setPosition(frame.toDegrees(coordinate)));
    map.getViewport()?.addEventListener("pointerleave", leave);
    return () => {
      unByKey(key);
      map.getViewport()?.removeEventListener("pointerleave", leave);
    };
  }, [map, frame]);

  if (!position) return null;
  const height = relief ? heightAt(relief, position) : undefined;
  const parts = [
    `${describeLatitude(position[1], 2)}, ${describeLongitude(position[0], 2)}`,
    height !== undefined && `${formatNumber(height, 0)} m`,
    describe?.(position),
  ];
  return <div className="map-readout overlay">{parts.filter(Boolean).join(" · ")}</div>;
}
