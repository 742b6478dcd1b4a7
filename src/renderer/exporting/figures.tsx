import type OlMap from "ol/Map.js";
import type { Plot } from "../../shared/domain/plot.ts";
import type { Legend } from "../../shared/present/colours.ts";
import { KeySymbol, PlotDrawing } from "../../shared/present/plot-drawing.tsx";
import { legendOf } from "../../shared/present/plots.ts";
import { LIGHT_THEME, type Theme } from "../../shared/present/theme.ts";
import { createCanvas, type Figure, SHARPNESS } from "./image-file.tsx";
import { keyPart, legendPart } from "./keys.tsx";

const PLOT_SIZE = { width: 640, height: 400 };

/** As in the report: dark on white, without the selection, whatever the size of the window. */
export function plotFigure(plot: Plot, subject: string): Figure {
  const theme = LIGHT_THEME;
  const drawing = { ...PLOT_SIZE, content: <PlotDrawing plot={plot} theme={theme} {...PLOT_SIZE} /> };
  const entries = legendOf(plot).map((series) => ({
    label: series.name,
    symbol: <KeySymbol series={series} theme={theme} />,
  }));
  const title = subject ? `${subject}. ${plot.title}` : plot.title;
  return { title, theme, parts: [drawing, keyPart(entries, PLOT_SIZE.width)] };
}

const PAINT_PROPERTIES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "opacity",
  "font-size",
  "font-weight",
  "text-anchor",
];

/** A copy of an SVG of the page, with what the style sheet gives it written in. */
function standaloneCopy(drawing: SVGSVGElement): Element[] {
  const originals = drawing.querySelectorAll("*");
  const copies = [...drawing.children].map((child) => child.cloneNode(true) as Element);
  for (const [index, copy] of copies.flatMap((child) => [child, ...child.querySelectorAll("*")]).entries()) {
    const style = getComputedStyle(originals[index]);
    // SVG 1.1, which many editors read, has no transparent colour.
    for (const name of PAINT_PROPERTIES)
      copy.setAttribute(name, style.getPropertyValue(name).replace("rgba(0, 0, 0, 0)", "none"));
    copy.removeAttribute("class");
  }
  return copies;
}

/** A drawing as the window shows it. */
export function drawingFigure(drawing: SVGSVGElement, title: string, theme: Theme): Figure {
  const { width, height } = drawing.hasAttribute("viewBox") ? drawing.viewBox.baseVal : drawing.getBoundingClientRect();
  const copies = standaloneCopy(drawing);
  // An inner svg clips what leaves the frame.
  const content = <svg role="presentation" ref={(element) => element?.append(...copies)} />;
  return { title, theme, parts: [{ width, height, content }] };
}

/** Lays the layers' canvases on one, each where the page shows it. */
function flatten(viewport: HTMLElement): string {
  const frame = viewport.getBoundingClientRect();
  const context = createCanvas(SHARPNESS * frame.width, SHARPNESS * frame.height);
  context.scale(SHARPNESS, SHARPNESS);
  for (const canvas of viewport.querySelectorAll("canvas")) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    if (canvas.width > 0 && canvas.height > 0)
      context.drawImage(canvas, left - frame.left, top - frame.top, width, height);
  }
  return context.canvas.toDataURL();
}

/** The map as the window shows it, painted again more finely. */
export async function mapFigure(map: OlMap, legend: Legend | null | undefined, theme: Theme): Promise<Figure> {
  const viewport = map.getViewport();
  if (!viewport) throw new Error("The map is not on the page.");
  const screenRatio = map.getPixelRatio();
  try {
    map.setPixelRatio(SHARPNESS);
    await new Promise((resolve) => {
      map.once("rendercomplete", resolve);
      map.render();
    });
    const { width, height } = viewport.getBoundingClientRect();
    const face = {
      width,
      height,
      content: <image width={width} height={height} xlinkHref={flatten(viewport)} />,
    };
    return { title: legend?.title, theme, parts: legend ? [face, legendPart(legend, width)] : [face] };
  } finally {
    map.setPixelRatio(screenRatio);
  }
}
