import type { AltitudePoint } from "../domain/altitude.ts";
import { describeLatitude, describeLongitude } from "../domain/blocks.ts";
import type { Plot, Series } from "../domain/plot.ts";
import { meanOf, rootMeanSquare } from "../statistics.ts";
import { countOf, formatNumber } from "../text.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { textTable } from "./text-table.ts";

const describePlace = ({ position }: AltitudePoint) =>
  `${describeLatitude(position[1])}, ${describeLongitude(position[0])}`;
const missOf = ({ measured = Number.NaN, value }: AltitudePoint) => measured - value;
const orNull = (value: number | undefined) => (Number.isFinite(value) ? value : null);

/** One message for each kind of problem, with the first place that has it. */
export function describeProblems(points: AltitudePoint[]): string[] {
  const refused = points.filter(({ problem }) => problem);
  return [...Map.groupBy(refused, ({ problem }) => problem?.replace(/[\d,]/g, "")).values()].map(
    ([first, ...others]) => {
      const more = others.length > 0 ? ` The same goes for ${countOf(others.length, "other point")}.` : "";
      return `There is no value at ${describePlace(first)}. ${first.problem}${more}`;
    },
  );
}

/** The stretches between the points that have no value. */
function stretchesOf(points: AltitudePoint[]): AltitudePoint[][] {
  const stretches: AltitudePoint[][] = [[]];
  for (const point of points) {
    if (point.problem) stretches.push([]);
    else stretches[stretches.length - 1].push(point);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

function withBand(points: AltitudePoint[], name: string, middleOf: (point: AltitudePoint) => number): Series[] {
  return stretchesOf(points).flatMap((stretch) => {
    const x = stretch.map(({ distance }) => distance);
    const [low, high] = [-2, 2].map((sigmas) => stretch.map((point) => middleOf(point) + sigmas * point.error));
    return [
      { kind: "band", name: "± 2 standard errors", tone: "fit", x, low, high },
      curve(name, "fit", x, stretch.map(middleOf)),
    ];
  });
}

function profile(title: string, yTitle: string, points: AltitudePoint[], series: Series[]): Plot {
  const values = series.flatMap((each) => (each.kind === "band" ? [...each.low, ...each.high] : each.y));
  const x = axisFor(
    "Distance, km",
    points.map(({ distance }) => distance),
  );
  return { title, x, y: axisFor(yTitle, values), series, dividers: [] };
}

export function linePlot(line: AltitudePoint[]): Plot {
  return profile(
    "Along the flight line",
    "Anomaly, mGal",
    line,
    withBand(line, "Continued", ({ value }) => value),
  );
}

export function flightPlots(points: AltitudePoint[]): Plot[] {
  const compared = points.filter(({ problem }) => !problem);
  const marks = (name: string, read: (point: AltitudePoint) => number) =>
    dots(name, "primary", compared, (point) => [point.distance, read(point), ""]);
  return [
    profile("Measured and continued", "Anomaly, mGal", points, [
      ...withBand(points, "Continued", ({ value }) => value),
      marks("Measured", ({ measured = 0 }) => measured),
    ]),
    profile("Measured less continued, against the predicted error", "Difference, mGal", points, [
      ...withBand(points, "No difference", () => 0),
      marks("Difference", missOf),
    ]),
  ];
}

/** In mGal. Calibration is the rms of difference ÷ predicted error, and holds the aircraft's own error too. */
export function flightScore(points: AltitudePoint[]) {
  const compared = points.filter(({ problem }) => !problem);
  return {
    compared: compared.length,
    mean: meanOf(compared.map(missOf)),
    rms: rootMeanSquare(compared.map(missOf)),
    predicted: rootMeanSquare(compared.map(({ error }) => error)),
    calibration: rootMeanSquare(compared.map((point) => missOf(point) / point.error)),
  };
}

export function flightFacts({ points, count }: { points: AltitudePoint[]; count: number }): [string, string][] {
  const { compared, mean, rms, predicted, calibration } = flightScore(points);
  const counted: [string, string] = ["Compared", `${compared} of ${countOf(count, "reading")}`];
  if (compared === 0) return [counted];
  return [
    counted,
    ["Mean difference", `${formatNumber(mean, 2)} mGal`],
    ["Rms difference", `${formatNumber(rms, 2)} mGal`],
    ["Rms predicted error", `${formatNumber(predicted, 2)} mGal`],
    ["Rms of difference ÷ error", formatNumber(calibration, 2)],
  ];
}

export function pointsTable(title: string, points: AltitudePoint[]) {
  const isFlown = points.some(({ measured }) => measured !== undefined);
  const column = (decimals: number, read: (point: AltitudePoint) => number | undefined) => ({
    decimals,
    number: (index: number) => orNull(read(points[index])),
  });
  return textTable(title, [...points.keys()], String, {
    Place: { text: (index) => describePlace(points[index]) },
    "Height, m": column(0, ({ height }) => height),
    "Anomaly, mGal": column(2, ({ value }) => value),
    "Error, mGal": column(2, ({ error }) => error),
    ...(isFlown && { "Measured, mGal": column(2, ({ measured }) => measured), "Difference, mGal": column(2, missOf) }),
    Remark: { text: (index) => points[index].problem ?? "" },
  });
}
