import { extent, range, tickStep, ticks } from "d3-array";
import { type ControlPoint, type FormFit, type LineFit, lineWeight, type SameLineTest } from "../domain/nogap.ts";
import type { Axis, Plot, Series, Tone } from "../domain/plot.ts";
import { ELEVATION_FORMS, type ElevationForm } from "../domain/records.ts";
import { FORM_NAMES } from "./derivation.ts";

const HEIGHT_TITLES: Record<ElevationForm, string> = { odm: "ODM, m", me1: "ME₁, m", me2: "ME₂, m" };

/** An axis that shows all the values with a little room to spare. */
export function axisFor(title: string, values: number[]): Axis {
  const [low = 0, high = 0] = extent(values);
  const margin = 0.06 * (high - low) || 1;
  return { title, range: [low - margin, high + margin] };
}

/** The same for values above zero, on a logarithmic scale. */
export function logarithmicAxisFor(title: string, values: number[]): Axis {
  const [low, high] = axisFor(title, values.map(Math.log10)).range;
  return { title, isLogarithmic: true, range: [10 ** low, 10 ** high] };
}

/** About `count` round values. On a logarithmic axis they are the powers of ten, and perhaps 2 and 5 times those. */
export function ticksOf({ range: [low, high], isLogarithmic }: Axis, count: number): number[] {
  if (!isLogarithmic) return ticks(low, high, count);
  const powers = range(Math.floor(Math.log10(low)), Math.log10(high));
  const multiples = Math.log10(high / low) > count / 2 ? [1] : [1, 2, 5];
  const values = powers.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)));
  return values.filter((value) => value >= low && value <= high);
}

/** `place` gives an item's x, its y, and the block that it belongs to, or "" for none. */
export function dots<Item>(
  name: string,
  tone: Tone,
  items: Item[],
  place: (item: Item, index: number) => [number, number, string],
) {
  const places = items.map(place);
  const [x, y] = [places.map(([each]) => each), places.map(([, each]) => each)];
  return {
    kind: "points",
    name,
    tone,
    hollow: tone === "muted",
    x,
    y,
    blockIds: places.map(([, , id]) => id),
  } satisfies Series;
}

export function curve(name: string, tone: Tone, x: number[], y: number[]): Series {
  return { kind: "line", name, tone, x, y };
}

function pointSeries(name: string, tone: Tone, points: ControlPoint[], y: "anomaly" | "residual"): Series {
  return dots(name, tone, points, (point) => [point.height, point[y], point.id]);
}

function controlSeries(points: ControlPoint[], y: "anomaly" | "residual"): Series[] {
  const [used, leftOut] = [points.filter((point) => !point.excluded), points.filter((point) => point.excluded)];
  const series = [pointSeries("Control", "primary", used, y), pointSeries("Left out", "muted", leftOut, y)];
  return series.filter(({ x }) => x.length > 0);
}

export function lineSeries(name: string, tone: Tone, line: LineFit): Series {
  const x = [line.lowestHeight, line.highestHeight];
  return curve(
    name,
    tone,
    x,
    x.map((height) => line.alpha + line.beta * height),
  );
}

/** ± t e, with e from D-12. */
function confidenceSeries(line: LineFit): Series {
  const x = range(25).map((step) => line.lowestHeight + (step / 24) * (line.highestHeight - line.lowestHeight));
  const edge = (side: number) =>
    x.map(
      (height) =>
        line.alpha + line.beta * height + side * line.studentT * line.scatter * Math.sqrt(lineWeight(line, height)),
    );
  return { kind: "band", name: "95 % band of the line", tone: "fit", x, low: edge(-1), high: edge(1) };
}

function ordinateTitle(form: ElevationForm, hasRegional: boolean, isFreeAir = false): string {
  const [anomaly, elevationTerm] = isFreeAir ? ["Δg_F", "g_EF"] : ["Δg_B", "g_E"];
  return `${anomaly} − g_L${form === "odm" ? "" : ` − ${elevationTerm}`}${hasRegional ? " − g_R" : ""}, mGal`;
}

function breaksOf({ bands }: FormFit): number[] {
  return bands.flatMap((band) => band.from ?? []);
}

/** One of step 4's three plots. All three have the same axes, so that their scatter can be compared by eye. */
export function predictorPlot(fits: Record<ElevationForm, FormFit>, form: ElevationForm, isFreeAir = false): Plot {
  const fit = fits[form];
  const allPoints = ELEVATION_FORMS.flatMap((each) => fits[each].points);
  const hasRegional = fit.bands.some((band) => band.regional);
  return {
    title: `Basic predictor on ${FORM_NAMES[form]}`,
    x: axisFor(
      HEIGHT_TITLES[form],
      allPoints.map((point) => point.height),
    ),
    y: axisFor(
      ordinateTitle(form, hasRegional, isFreeAir),
      allPoints.map((point) => point.anomaly),
    ),
    series: [
      ...fit.bands.map((band) => confidenceSeries(band.line)),
      ...controlSeries(fit.points, "anomaly"),
      ...fit.bands.map((band) => lineSeries("Fitted line", "fit", band.line)),
    ],
    dividers: breaksOf(fit),
  };
}

export function residualPlot(fit: FormFit): Plot {
  const x = axisFor(
    HEIGHT_TITLES[fit.form],
    fit.points.map((point) => point.height),
  );
  return {
    title: "Residuals against elevation",
    x,
    y: axisFor(
      "Residual, mGal",
      fit.points.flatMap((point) => [point.residual, -point.residual]),
    ),
    series: [curve("Fitted line", "fit", x.range, [0, 0]), ...controlSeries(fit.points, "residual")],
    dividers: breaksOf(fit),
  };
}

export function residualHistogram(fit: FormFit): Plot {
  const used = fit.points.filter((point) => !point.excluded);
  const reach = used.reduce((largest, point) => Math.max(largest, Math.abs(point.residual)), 1);
  const width = tickStep(-reach, reach, Math.min(Math.max(1.5 * Math.sqrt(used.length), 6), 30));
  const bins = [...Map.groupBy(used, (point) => Math.round(point.residual / width))].sort(([a], [b]) => a - b);
  const counts = bins.map(([, members]) => members.length);
  const bars: Series = {
    kind: "bars",
    name: "Control",
    tone: "primary",
    width,
    x: bins.map(([index]) => index * width),
    y: counts,
    blockIds: bins.map(([, members]) => members.map((point) => point.id)),
  };
  return {
    title: "Histogram of residuals",
    x: { title: "Residual, mGal", range: [-reach - width, reach + width] },
    y: { title: "Blocks", range: [0, 1.08 * Math.max(...counts)] },
    series: [bars],
    dividers: [],
  };
}

/** A trend here means that the field would serve as a regional correction. */
export function fieldPlot(fit: FormFit, fieldName: string, fieldOf: (blockId: string) => number | undefined): Plot {
  const points = fit.points.flatMap((point) => {
    const value = fieldOf(point.id);
    return value === undefined ? [] : [{ ...point, height: value }];
  });
  const plot = residualPlot({ ...fit, points });
  return {
    ...plot,
    title: "Residuals against a field",
    x: { ...plot.x, title: fieldName, isVerbatim: true },
    dividers: [],
  };
}

export function sameLinePlot({ form, lines, common, points }: SameLineTest, names: [string, string]): Plot {
  const tones = ["primary", "secondary"] as const;
  return {
    title: "Two provinces, one line or two",
    x: axisFor(
      HEIGHT_TITLES[form],
      points.flat().map((point) => point.height),
    ),
    y: axisFor(
      ordinateTitle(form, false),
      points.flat().map((point) => point.anomaly),
    ),
    series: [
      ...tones.map((tone, index) => pointSeries(names[index], tone, points[index], "anomaly")),
      ...tones.map((tone, index) => lineSeries(names[index], tone, lines[index])),
      lineSeries("Common line", "fit", common),
    ],
    dividers: [],
  };
}

/** One entry for each name, in the order drawn. A plot with a single series needs none. */
export function legendOf(plot: Plot): Series[] {
  const entries = plot.series.filter(
    ({ name }, index) => plot.series.findIndex((other) => other.name === name) === index,
  );
  return entries.length > 1 ? entries : [];
}
