import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Theme } from "../../shared/present/theme.ts";

/** A file cannot use the page's own font. */
const FONT_FAMILY = "Helvetica, Arial, sans-serif";
/** Pixels. */
export const FONT_SIZE = 11;
const [PADDING, TITLE_HEIGHT] = [12, 24];
/** A PNG's pixels for each of the figure's, which gives 288 to the inch. */
export const SHARPNESS = 3;

/** A piece of SVG, with its size in pixels. */
export interface Part {
  width: number;
  height: number;
  content: ReactNode;
}

/** What is exported as an image. */
export interface Figure {
  title?: string;
  theme: Theme;
  /** One below another. */
  parts: Part[];
}

export function createCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The page cannot draw on a canvas.");
  return context;
}

export function widthOfText(text: string, weight = "normal", size = FONT_SIZE): number {
  const context = createCanvas(1, 1);
  context.font = `${weight} ${size}px ${FONT_FAMILY}`;
  return Math.ceil(context.measureText(text).width);
}

function titlePart(title: string): Part {
  const size = 13;
  const content = (
    <text y={size} fontSize={size} fontWeight="bold">
      {title}
    </text>
  );
  return { width: widthOfText(title, "bold", size), height: TITLE_HEIGHT, content };
}

const heightOf = (parts: Part[]) => parts.reduce((sum, { height }) => sum + height, 0);

function markupOf(drawing: ReactNode): string {
  const holder = document.createElement("div");
  const root = createRoot(holder);
  flushSync(() => root.render(drawing));
  const markup = new XMLSerializer().serializeToString(holder.children[0]);
  root.unmount();
  // A user's text may hold control characters, which XML forbids.
  return markup.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

export function svgOf({ title, theme, parts: body }: Figure) {
  const parts = title ? [titlePart(title), ...body] : body;
  const width = Math.ceil(Math.max(...parts.map((part) => part.width))) + 2 * PADDING;
  const height = Math.ceil(heightOf(parts)) + 2 * PADDING;
  const markup = markupOf(
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={title ?? "Figure"}
      fontFamily={FONT_FAMILY}
      fontSize={FONT_SIZE}
      fill={theme.text}
    >
      <rect width={width} height={height} fill={theme.background} />
      {parts.map((part, index) => (
        <svg
          key={index}
          x={(width - part.width) / 2}
          y={PADDING + heightOf(parts.slice(0, index))}
          width={part.width}
          height={part.height}
          overflow="visible"
          role="presentation"
        >
          {part.content}
        </svg>
      ))}
    </svg>,
  );
  return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`, width, height };
}

export async function pngOf(figure: Figure): Promise<Uint8Array<ArrayBuffer>> {
  const { text, width, height } = svgOf(figure);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const context = createCanvas(SHARPNESS * width, SHARPNESS * height);
  context.drawImage(image, 0, 0, SHARPNESS * width, SHARPNESS * height);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
  if (!blob) throw new Error("The figure is too large for a PNG.");
  return new Uint8Array(await blob.arrayBuffer());
}
