import type { Axis, Plot, Series } from "../domain/plot.ts";
import { formatTick } from "../text.ts";
import { runsOfTitle } from "./notation.ts";
import { legendOf, ticksOf } from "./plots.ts";
import type { Theme } from "./theme.ts";

const MARGINS = { left: 52, right: 10, top: 8, bottom: 38 };

/** Of an axis title, on average, in pixels. */
const LETTER_WIDTH = 5.5;

type Scale = (value: number) => number;

function scaleOf({ range, isLogarithmic }: Axis, from: number, to: number): Scale {
  const along = (value: number) => (isLogarithmic ? Math.log(value) : value);
  const [low, high] = range.map(along);
  return (value) => Math.round(10 * (from + ((along(value) - low) / (high - low || 1)) * (to - from))) / 10;
}

/** A plot as still SVG, which needs no script to show and prints sharply. */
export function PlotDrawing({
  plot,
  theme,
  width,
  height,
}: {
  plot: Plot;
  theme: Theme;
  width: number;
  height: number;
}) {
  const [left, right, top, bottom] = [MARGINS.left, width - MARGINS.right, MARGINS.top, height - MARGINS.bottom];
  const [x, y] = [scaleOf(plot.x, left, right), scaleOf(plot.y, bottom, top)];
  return (
    <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={plot.title} fontSize={11} fill={theme.text}>
      {ticksOf(plot.x, width / 90).map((tick) => (
        <g key={tick}>
          <path d={`M${x(tick)},${top}V${bottom}`} stroke={theme.grid} />
          <text x={x(tick)} y={bottom + 14} textAnchor="middle">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      {ticksOf(plot.y, height / 55).map((tick) => (
        <g key={tick}>
          <path d={`M${left},${y(tick)}H${right}`} stroke={theme.grid} />
          <text x={left - 5} y={y(tick) + 4} textAnchor="end">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      <path d={`M${left},${top}V${bottom}H${right}`} fill="none" stroke={theme.tones.muted} />
      <path
        d={plot.dividers.map((at) => `M${x(at)},${top}V${bottom}`).join("")}
        stroke={theme.tones.muted}
        strokeDasharray="4 3"
      />
      {/* An inner svg clips what leaves the axes. */}
      <svg
        x={left}
        y={top}
        width={right - left}
        height={bottom - top}
        viewBox={`${left} ${top} ${right - left} ${bottom - top}`}
        aria-hidden="true"
      >
        {plot.series.map((series, index) => (
          <SeriesPath key={index} series={series} colour={theme.tones[series.tone]} x={x} y={y} />
        ))}
      </svg>
      <AxisTitle axis={shortened(plot.x, width)} transform={`translate(${(left + right) / 2},${height - 6})`} />
      <AxisTitle axis={shortened(plot.y, height)} transform={`translate(12,${(top + bottom) / 2}) rotate(-90)`} />
    </svg>
  );
}

function SeriesPath({ series, colour, x, y }: { series: Series; colour: string; x: Scale; y: Scale }) {
  const through = (values: number[]) => series.x.map((value, index) => `${x(value)},${y(values[index])}`);
  switch (series.kind) {
    case "line":
      return <polyline points={through(series.y).join(" ")} fill="none" stroke={colour} strokeWidth={1.8} />;
    case "band":
      return (
        <polygon
          points={[...through(series.low), ...through(series.high).reverse()].join(" ")}
          fill={colour}
          opacity={0.2}
        />
      );
    case "bars": {
      const half = 0.46 * series.width;
      const bars = series.x.map(
        (at, index) => `M${x(at - half)},${y(0)}V${y(series.y[index])}H${x(at + half)}V${y(0)}Z`,
      );
      return <path d={bars.join("")} fill={colour} />;
    }
    case "points": {
      const radius = series.x.length > 400 ? 1.6 : 2.6;
      const circle = `m-${radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 -${2 * radius},0`;
      const paint = series.hollow ? { fill: "none", stroke: colour } : { fill: colour, opacity: 0.8 };
      return (
        <path
          d={through(series.y)
            .map((point) => `M${point}${circle}`)
            .join("")}
          {...paint}
        />
      );
    }
  }
}

/** Cuts the middle out of a user's title that would run off the drawing. The end stays, since it gives the unit. */
function shortened(axis: Axis, room: number): Axis {
  const letters = [...axis.title];
  const half = Math.floor((room - MARGINS.left) / LETTER_WIDTH / 2);
  if (!axis.isVerbatim || letters.length <= 2 * half + 1) return axis;
  return { ...axis, title: [...letters.slice(0, half), "…", ...letters.slice(-half)].join("") };
}

function AxisTitle({ axis, transform }: { axis: Axis; transform: string }) {
  return (
    <text transform={transform} textAnchor="middle">
      {runsOfTitle(axis).map((run, index) => (
        <tspan key={index} {...(run.isSubscript && { baselineShift: "sub", fontSize: 8 })}>
          {run.text}
        </tspan>
      ))}
    </text>
  );
}

const KEY_SHAPES: Record<Series["kind"], string> = {
  points: "M4,6a3,3 0 1 0 6,0a3,3 0 1 0 -6,0",
  line: "M0,5h14v2h-14Z",
  band: "M0,2h14v8h-14Z",
  bars: "M3,1h8v10h-8Z",
};

/** SVG, 14 pixels wide and 12 high. */
export function KeySymbol({ series, theme }: { series: Series; theme: Theme }) {
  const colour = theme.tones[series.tone];
  const isHollow = series.kind === "points" && series.hollow;
  return (
    <path
      d={KEY_SHAPES[series.kind]}
      fill={isHollow ? "none" : colour}
      stroke={isHollow ? colour : "none"}
      opacity={series.kind === "band" ? 0.25 : 1}
    />
  );
}

export function PlotKey({ plot, theme }: { plot: Plot; theme: Theme }) {
  return (
    <ul className="plot-key">
      {legendOf(plot).map((series) => (
        <li key={series.name}>
          <svg width={14} height={12} aria-hidden="true">
            <KeySymbol series={series} theme={theme} />
          </svg>
          {series.name}
        </li>
      ))}
    </ul>
  );
}
