import { range } from "d3-array";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Survey } from "../../../shared/domain/survey.ts";
import type { Sending, SurveyResult } from "../../../shared/domain/survey-results.ts";
import {
  crossingRamp,
  frequencyTable,
  misclosureHistogram,
  misclosureTable,
  timePlot,
} from "../../../shared/present/crossings.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import {
  countFacts,
  describeEotvosCheck,
  describeFlags,
  describePrecision,
  describeSurvey,
  errorFacts,
  feelsMotion,
  LEVELLING_CAUTION,
  LEVELLING_NAMES,
  linesTable,
  mapLook,
  UNTIMED_BUDGET_NOTE,
} from "../../../shared/present/survey.ts";
import { LIGHT_THEME } from "../../../shared/present/theme.ts";
import { formatTick } from "../../../shared/text.ts";
import { FactTable } from "../facts.tsx";
import { Figures } from "../figures.tsx";
import { GridFigure } from "../grid-figure.tsx";
import type { ReportBasis } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { frameOf } from "../map-frame.ts";
import { PlainTable } from "../table.tsx";
import { Warnings } from "./summary.tsx";

const MOST_LINES = 150;
const MOST_DRAWN = 4000;

const SENDING_NOTES: Record<Sending, string> = {
  none: "The survey takes no part in the block means.",
  current: "The survey is a source of the block means, in which each line weighs as one reading a block.",
  stale: "The block means hold this survey as it was before its last change.",
};

function CrossingFigure({ input, result }: { input: ReportBasis; result: SurveyResult }) {
  const { longitude, latitude, difference } = result.crossings;
  const frame = frameOf(result.region);
  const { legend, colourAt, fractionOf } = crossingRamp(result, "difference");
  const tracks = result.lines.flatMap(({ paths }) => paths);
  return (
    <figure>
      <MapDrawing
        title="Tracks and crossings"
        frame={frame}
        elsewhere={input}
        lines={tracks}
        lineWidth={0.4}
        lineColour={LIGHT_THEME.outline}
      >
        {range(0, difference.length, Math.ceil(difference.length / MOST_DRAWN) || 1).map((index) => (
          <circle
            key={index}
            cx={frame.x(wrapLongitude(longitude[index], frame.region.west))}
            cy={frame.y(latitude[index])}
            r={difference.length > 500 ? 1.8 : 3}
            fill={colourAt(fractionOf(difference[index]))}
            stroke={LIGHT_THEME.outline}
            strokeWidth={0.25}
          />
        ))}
      </MapDrawing>
      <MapLegend legend={legend} />
    </figure>
  );
}

function choiceFacts({ processing, quantity, base }: Survey, result: SurveyResult): [string, string][] {
  const { reading, eotvos, despike, turnDegrees, leastKnots, levelling, knotMinutes } = processing;
  const smoothed = `from navigation, smoothed over ${formatTick(result.smoothingSeconds)} s`;
  const eotvosNames = { included: "As in the file", add: `Added ${smoothed}`, replace: `Replaced ${smoothed}` };
  return [
    ["Readings", reading === "gravity" ? "Observed gravity, less normal gravity" : "The file's anomaly"],
    quantity === "gravity" ? ["Eötvös correction", eotvosNames[eotvos]] : ["Base record", base?.file.name ?? "None"],
    ["On station", `Under ${formatTick(leastKnots)} knots`],
    ["Split at turns", turnDegrees === null ? "No" : `Over ${formatTick(turnDegrees)}°`],
    ["Spikes", despike ? `Taken out above ${formatTick(result.spikeLimit)} ${result.unit}` : "Left in"],
    [
      "Levelling",
      LEVELLING_NAMES[levelling] + (levelling === "diurnal" ? `, a knot every ${formatTick(knotMinutes)} minutes` : ""),
    ],
  ];
}

function OneSurvey({
  input,
  survey,
  gathered,
}: {
  input: ReportBasis;
  survey: Survey;
  gathered: ReportBasis["surveys"][number];
}) {
  if (typeof gathered === "string") return <p className="notice">{gathered}</p>;
  const { result, map } = gathered;
  const { errors, omittedLines } = survey.processing;
  const { raw, heldOut } = result.misclosures;
  const plots = [
    raw && misclosureHistogram(result, "difference"),
    heldOut && misclosureHistogram(result, "heldOut"),
    timePlot(result),
  ];
  return (
    <>
      <p>
        {describeSurvey(survey)}. {describePrecision(result)} {SENDING_NOTES[result.sending]}{" "}
        {describeEotvosCheck(result)}
        {omittedLines.length > 0 && <bdi> Left out: {omittedLines.join(", ")}.</bdi>}
      </p>
      <div className="figures">
        <CrossingFigure input={input} result={result} />
        {map && <GridFigure input={input} layer={{ surface: map, look: mapLook(survey, result) }} />}
      </div>
      <div className="figures">
        <div>
          <FactTable rows={choiceFacts(survey, result)} />
        </div>
        <div>
          <FactTable rows={countFacts(result)} />
        </div>
      </div>
      <PlainTable table={misclosureTable(result)} />
      {result.levelling !== "none" && <p>{LEVELLING_CAUTION}</p>}
      <Warnings warnings={result.warnings} />
      <Figures plots={plots.filter((plot) => plot !== null)} />
      {raw && <p>How often misclosures of each size occur, before any levelling:</p>}
      <PlainTable table={frequencyTable(result, "difference")} />
      <p>
        An error of {errors.position} m in position
        {feelsMotion(result.unit) && `, with ${errors.heading}° in heading and ${errors.speed} knots in speed,`} would
        cost a reading, as an rms over the survey:
      </p>
      <FactTable rows={errorFacts(result.errors, result.unit)} />
      {feelsMotion(result.unit) && !result.hasTimes && <p>{UNTIMED_BUDGET_NOTE}</p>}
      <p>Line by line:</p>
      <PlainTable table={linesTable(result)} mostRows={MOST_LINES} />
      <Warnings warnings={[...survey.warnings, ...describeFlags(result)]} />
    </>
  );
}

export function Surveys(input: ReportBasis) {
  return input.contents.surveys.map((survey, index) => (
    <div key={survey.id}>
      <h3>
        <bdi>{survey.name}</bdi>
      </h3>
      <OneSurvey input={input} survey={survey} gathered={input.surveys[index]} />
    </div>
  ));
}
