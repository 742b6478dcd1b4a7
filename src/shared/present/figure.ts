import type { Data, Layout } from "plotly.js";
import { blockIdSchema, describeBlock } from "../domain/blocks.ts";
import type { Axis, Plot, Series } from "../domain/plot.ts";
import { runsOfTitle } from "./notation.ts";
import { ticksOf } from "./plots.ts";
import type { Theme } from "./theme.ts";

/** Pixels. Fixed, so that the page can place handles over a plot without asking Plotly. */
export const PLOT_MARGINS = { l: 56, r: 12, t: 6, b: 42 };

/** Plotly reads labels as a kind of HTML. */
function escapeLabel(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function axisLayout(axis: Axis, theme: Theme): Layout["xaxis"] {
  const runs = runsOfTitle(axis);
  const text = runs.map((run) => (run.isSubscript ? `<sub>${run.text}</sub>` : escapeLabel(run.text))).join("");
  return {
    title: { text, standoff: 6 },
    range: [...axis.range],
    ...(axis.isLogarithmic && { type: "log", range: axis.range.map(Math.log10), tickvals: ticksOf(axis, 6) }),
    gridcolor: theme.grid,
    linecolor: theme.tones.muted,
    showline: true,
    zeroline: false,
    // Only labels as long as observed gravity's need more room, and measuring them draws the plot twice.
    automargin: axis.range.some((end) => Math.abs(end) >= 1e5),
    exponentformat: "none",
  };
}

function tracesOf(series: Series, theme: Theme, selected: ReadonlySet<string>): Data[] {
  const colour = theme.tones[series.tone];
  const { x } = series;
  switch (series.kind) {
    case "line":
      return [{ type: "scatter", mode: "lines", x, y: series.y, line: { color: colour, width: 2 }, hoverinfo: "skip" }];
    case "band": {
      const outline = { x: [...x, ...x.toReversed()], y: [...series.low, ...series.high.toReversed()] };
      return [
        { type: "scatter", mode: "none", ...outline, fill: "toself", fillcolor: `${colour}33`, hoverinfo: "skip" },
      ];
    }
    case "bars": {
      const bar = { type: "bar", x, width: 0.92 * series.width } as const;
      const selectedCounts = series.blockIds.map((ids) => ids.filter((id) => selected.has(id)).length);
      return [
        {
          ...bar,
          y: series.y,
          customdata: series.blockIds,
          marker: { color: colour },
          hovertemplate: "%{y} near %{x}<extra></extra>",
        },
        { ...bar, y: selectedCounts, marker: { color: theme.selection }, hoverinfo: "skip" },
      ];
    }
    case "points":
      return pointTraces(series, theme, selected);
  }
}

function pointTraces(series: Extract<Series, { kind: "points" }>, theme: Theme, selected: ReadonlySet<string>): Data[] {
  const { x, y, blockIds, hollow, tone } = series;
  const isSelected = (_: number, index: number) => selected.has(blockIds[index]);
  const symbol = hollow ? "circle-open" : tone === "secondary" ? "diamond" : "circle";
  return [
    {
      type: "scatter",
      mode: "markers",
      x,
      y,
      customdata: blockIds.map((id) => (id ? [id] : [])),
      text: blockIds.map((id) => (blockIdSchema.safeParse(id).success ? describeBlock(id) : "")),
      hovertemplate: "%{text}<br>%{x:.4~r}, %{y:.4~r}<extra></extra>",
      marker: { color: theme.tones[tone], size: x.length > 400 ? 4 : 6.5, opacity: 0.8, symbol },
    },
    {
      type: "scatter",
      mode: "markers",
      name: "selected",
      x: x.filter(isSelected),
      y: y.filter(isSelected),
      hoverinfo: "skip",
      marker: { color: theme.selection, size: 10, symbol, line: { color: theme.background, width: hollow ? 2 : 1 } },
    },
  ];
}

/** A plot as Plotly takes it. Each point's `customdata` lists the blocks behind it. */
export function plotlyFigure(plot: Plot, theme: Theme, selected: ReadonlySet<string>) {
  const layout: Partial<Layout> = {
    margin: PLOT_MARGINS,
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { family: "Inter Variable, system-ui, sans-serif", size: 11, color: theme.text },
    xaxis: axisLayout(plot.x, theme),
    yaxis: axisLayout(plot.y, theme),
    showlegend: false,
    barmode: "overlay",
    hovermode: "closest",
    dragmode: plot.series.some((series) => series.kind === "bars") ? "select" : "lasso",
    shapes: plot.dividers.map((x) => ({
      type: "line",
      x0: x,
      x1: x,
      y0: 0,
      y1: 1,
      yref: "paper",
      line: { color: theme.tones.muted, width: 1, dash: "dash" },
    })),
  };
  return { data: plot.series.flatMap((series) => tracesOf(series, theme, selected)), layout };
}
