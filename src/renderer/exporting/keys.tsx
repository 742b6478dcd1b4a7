import type { ReactNode } from "react";
import type { Legend, RampLegend } from "../../shared/present/colours.ts";
import { FONT_SIZE, type Part, widthOfText } from "./image-file.tsx";

/** Pixels. */
const [SYMBOL_WIDTH, GAP, LINE_HEIGHT, RAMP_WIDTH, RAMP_HEIGHT] = [19, 16, 18, 280, 9];

interface KeyEntry {
  label: string;
  /** SVG, 14 pixels wide and 12 high. */
  symbol: ReactNode;
}

/** Sets the entries in lines no wider than `room`. */
export function keyPart(entries: KeyEntry[], room: number): Part {
  let [x, y, width] = [0, 0, 0];
  const content = entries.map(({ label, symbol }, index) => {
    const length = SYMBOL_WIDTH + widthOfText(label);
    if (x > 0 && x + length > room) [x, y] = [0, y + LINE_HEIGHT];
    const transform = `translate(${x},${y + 6})`;
    width = Math.max(width, x + length);
    x += length + GAP;
    return (
      <g key={index} transform={transform}>
        {symbol}
        <text x={SYMBOL_WIDTH} y={10}>
          {label}
        </text>
      </g>
    );
  });
  return { width, height: entries.length === 0 ? 0 : y + LINE_HEIGHT, content };
}

function rampPart({ colours, ticks }: RampLegend): Part {
  const content = (
    <g transform="translate(0,6)">
      <linearGradient id="ramp">
        {colours.map((colour, index) => (
          <stop key={index} offset={index / (colours.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect width={RAMP_WIDTH} height={RAMP_HEIGHT} fill="url(#ramp)" />
      {ticks.map(({ label, fraction }) => (
        <text key={label} x={fraction * RAMP_WIDTH} y={RAMP_HEIGHT + FONT_SIZE + 2} textAnchor="middle">
          {label}
        </text>
      ))}
    </g>
  );
  return { width: RAMP_WIDTH, height: RAMP_HEIGHT + LINE_HEIGHT + 2, content };
}

export function legendPart(legend: Legend, room: number): Part {
  if (legend.kind === "ramp") return rampPart(legend);
  const entries = legend.categories.map(({ label, colour }) => ({
    label,
    symbol: <rect width={12} height={12} fill={colour} />,
  }));
  return keyPart(entries, room);
}
