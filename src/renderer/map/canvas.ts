import type { Extent } from "ol/extent.js";
import ImageLayer from "ol/layer/Image.js";
import Layer from "ol/layer/Layer.js";
import ImageCanvas from "ol/source/ImageCanvas.js";
import type { Region } from "../../shared/domain/geometry.ts";
import type { Frame } from "./frame.ts";

/** A canvas to draw on in degrees. `x` and `y` give CSS pixels. */
export interface Sheet {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  region: Region;
  x(longitude: number): number;
  y(latitude: number): number;
  /** The whole turns round the globe, in degrees, that bring something into view. */
  turnsFor(bounds: Region): number[];
}

export type Painter = (sheet: Sheet) => void;

function paintCanvas(
  canvas: HTMLCanvasElement,
  frame: Frame,
  extent: Extent,
  resolution: number,
  ratio: number,
  paint: Painter,
) {
  const [left, bottom, right, top] = extent;
  const [width, height] = [(right - left) / resolution, (top - bottom) / resolution];
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  context.scale(ratio, ratio);
  const region = frame.regionOf(extent);
  paint({
    context,
    width,
    height,
    region,
    x: (longitude) => (longitude * frame.shrinkage - left) / resolution,
    y: (latitude) => (top - latitude) / resolution,
    turnsFor: ({ west, east, south, north }) =>
      south > region.north || north < region.south
        ? []
        : [-720, -360, 0, 360, 720].filter((turn) => west + turn <= region.east && east + turn >= region.west),
  });
  return canvas;
}

/** Painted once, with a margin, and then moved as a picture while the analyst pans and zooms. */
export function pictureLayer(frame: Frame, paint: Painter): Layer {
  const canvas = document.createElement("canvas");
  const source = new ImageCanvas({
    ratio: 1.5,
    canvasFunction: (extent, resolution, ratio) => paintCanvas(canvas, frame, extent, resolution, ratio, paint),
  });
  return new ImageLayer({ source });
}

/** Painted anew for each frame, for what must stay at the map's edges. */
export function liveLayer(frame: Frame, paint: Painter): Layer {
  const canvas = document.createElement("canvas");
  canvas.className = "live-layer";
  return new Layer({
    render: ({ extent, viewState, pixelRatio }) =>
      extent ? paintCanvas(canvas, frame, extent, viewState.resolution, pixelRatio, paint) : canvas,
  });
}
