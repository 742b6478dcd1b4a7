import { type AltitudePoints, altitudeOf } from "../../../shared/domain/altitude.ts";
import {
  CONTINUATION_NOTES,
  describeHeight,
  fieldFacts,
  layerOf,
  middleOf,
  settingFacts,
  templateLines,
} from "../../../shared/present/altitude.ts";
import {
  BUDGET_NOTE,
  budgetFacts,
  budgetPlot,
  budgetTable,
  chosenHeightTable,
  describePlan,
  groundTable,
  planTable,
} from "../../../shared/present/altitude-budget.ts";
import {
  describeProblems,
  flightFacts,
  flightPlots,
  linePlot,
  pointsTable,
} from "../../../shared/present/altitude-points.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { FactTable } from "../facts.tsx";
import { Figures } from "../figures.tsx";
import { GridFigure } from "../grid-figure.tsx";
import type { ReportBasis } from "../input.ts";
import { PlainTable } from "../table.tsx";
import { Warnings } from "./summary.tsx";

const MOST_POINTS = 60;

function Places({ points, line, flights }: AltitudePoints) {
  return (
    <>
      {points.length + line.length > 0 && <h3>Points and flight line</h3>}
      <PlainTable table={pointsTable("Points", points)} mostRows={MOST_POINTS} />
      {line.some(({ problem }) => !problem) && <Figures plots={[linePlot(line)]} />}
      <Warnings warnings={describeProblems(line)} />
      {flights.map((flight) => (
        <div key={flight.id}>
          <h3>
            Airborne values: <bdi>{flight.name}</bdi>
          </h3>
          <Figures plots={flightPlots(flight.points)} />
          <FactTable rows={flightFacts(flight)} />
          <Warnings warnings={describeProblems(flight.points)} />
        </div>
      ))}
    </>
  );
}

export function Altitude(input: ReportBasis) {
  const { altitude, contents } = input;
  if (altitude === null || typeof altitude === "string") return <p className="notice">{altitude}</p>;
  const { field, budget, plan, points } = altitude;
  const { gridId, filling, flightLine, covariance } = altitudeOf(contents);
  const grid = contents.grids.find(({ id }) => id === gridId);
  const template = field.method === "template" ? templateLines(field, middleOf(field)) : [];
  return (
    <>
      <p>
        {grid ? (
          <bdi>{grid.name}</bdi>
        ) : (
          `The field of free-air block means by ${METHOD_LABELS[contents.settings.method]}`
        )}{" "}
        is continued to {describeHeight(field.height)} above sea level, after Moritz (1962), whose equation numbers are
        given. {CONTINUATION_NOTES[field.method]} Blocks without data are filled from{" "}
        {grid || filling === "neighbours" ? "their neighbours" : "the prediction"}.
      </p>
      <div className="figures">
        <GridFigure
          input={input}
          layer={layerOf(field, "values")}
          lines={[...template, ...(flightLine.length > 1 ? [flightLine] : [])]}
        />
        <GridFigure input={input} layer={layerOf(field, "errors")} />
      </div>
      <FactTable rows={[...settingFacts(field), ...fieldFacts(field)]} />
      <Warnings warnings={field.warnings} />
      <h3>Error budget</h3>
      <p>
        {BUDGET_NOTE} The covariance is {covariance ? "Hirvonen's, as the analyst gave it" : "fitted to the data"}.
      </p>
      <FactTable rows={budgetFacts(budget)} />
      <Figures plots={[budgetPlot(budget, "numerical"), budgetPlot(budget, "closed")]} />
      <Warnings warnings={budget.warnings} />
      <PlainTable table={chosenHeightTable(budget)} />
      <PlainTable table={groundTable(budget)} />
      <p>By height, from the numerical integrals, in mGal:</p>
      <PlainTable table={budgetTable(budget, "numerical")} />
      <h3>What a survey needs</h3>
      <p>{describePlan(plan, field.height)}</p>
      <PlainTable table={planTable(plan)} />
      <Places {...points} />
    </>
  );
}
