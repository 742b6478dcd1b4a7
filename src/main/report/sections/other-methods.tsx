import type { GainResult } from "../../../shared/domain/gain.ts";
import type { Position } from "../../../shared/domain/geometry.ts";
import type { GradeResult } from "../../../shared/domain/grade.ts";
import type { MethodResult } from "../../../shared/domain/method-results.ts";
import { type MethodName, optionsOf } from "../../../shared/domain/methods.ts";
import { ELEVATION_FORMS, fieldsOf } from "../../../shared/domain/records.ts";
import type { Surface } from "../../../shared/domain/results.ts";
import { lineOfProfile } from "../../../shared/domain/track.ts";
import { colourBlocks, isOpenSea } from "../../../shared/present/colours.ts";
import { drawSurface } from "../../../shared/present/contours.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { anomalyPlot, localEffectPlot, profilesTable, sectionPlot } from "../../../shared/present/gain.ts";
import {
  correlationPlot,
  describeSample,
  gradeProvincesTable,
  gradeResidualPlot,
  pairPlots,
  pairsTable,
  rankingTable,
} from "../../../shared/present/grade.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import { METHOD_SUMMARIES } from "../../../shared/present/methods.ts";
import { describeCheck } from "../../../shared/present/overview.ts";
import { predictorPlot } from "../../../shared/present/plots.ts";
import { QUANTITIES, type Quantity } from "../../../shared/present/quantities.ts";
import {
  averagePlot,
  averageTable,
  blockLinesTable,
  describeMohoTerm,
  multiplePlot,
  multipleTable,
  ungapPlot,
  ungapTable,
} from "../../../shared/present/variations.ts";
import { Figures, PlotFigure } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { createFrame } from "../map-frame.ts";
import { PlainTable } from "../table.tsx";
import { Chang } from "./chang.tsx";
import { Collocation } from "./collocation.tsx";
import { Statistics } from "./derivations.tsx";
import { Dmaac } from "./dmaac.tsx";
import { ErrorTable } from "./error-budget.tsx";
import { Equations } from "./method.tsx";
import { Warnings } from "./summary.tsx";

interface Props<Result = MethodResult> {
  input: ReportInput;
  result: Result;
}

/** What the method does, its own workings, its errors, and how it fares against check values. */
export function OtherMethod({ input, method }: { input: ReportInput; method: MethodName }) {
  const result = input.others.find((other) => other.method === method);
  if (!result || result.method === "nogap") return null;
  const toldAlready = input.sections.includes("summary") ? [...input.result.warnings, ...input.nogap.warnings] : [];
  const { text, equations } = METHOD_SUMMARIES[result.method];
  return (
    <>
      <p>
        <Formula>{text}</Formula>
      </p>
      <Equations names={equations} />
      <Workings input={input} result={result} />
      <h3>Errors</h3>
      <ErrorTable result={result} provinces={input.nogap.derivations.slice(0, 1)} />
      {result.check && <p>{describeCheck(result.check)}</p>}
      <Warnings warnings={result.warnings.filter((warning) => !toldAlready.includes(warning))} />
    </>
  );
}

function Workings({ input, result }: Props) {
  const { methods } = input.contents;
  switch (result.method) {
    case "auto":
    case "collocation":
      return <Collocation input={input} result={result} />;
    case "grade":
      return <Grade input={input} result={result} />;
    case "gain":
      return <Gain input={input} result={result} />;
    case "average-predictor":
      return (
        <>
          <Figures plots={[averagePlot(result, optionsOf(methods, "average-predictor").formula)]} />
          <PlainTable table={averageTable(result)} />
          <p>
            {optionsOf(methods, "average-predictor").distant ? "" : "The distant compensation is left out. "}
            {describeMohoTerm(result)}
          </p>
        </>
      );
    case "multiple":
      return (
        <>
          <PlainTable table={multipleTable(result, fieldsOf(input.contents))} />
          <Figures plots={result.fits.map((fit) => ({ ...multiplePlot(fit), title: fit.name }))} />
        </>
      );
    case "ungap":
      return (
        <>
          <p>The lines are {optionsOf(methods, "ungap").line}.</p>
          <PlainTable table={ungapTable(result)} />
          <Figures plots={result.fits.map((fit) => ({ ...ungapPlot(fit), title: fit.name }))} />
        </>
      );
    case "gapfree":
      return result.derivations.map(
        ({ id, name, fits, line }) =>
          fits &&
          line === "own" && (
            <div key={id}>
              <h3>{name}</h3>
              <div className="figures three">
                {ELEVATION_FORMS.map((form) => (
                  <PlotFigure key={form} plot={predictorPlot(fits, form, true)} subject={name} width={310} />
                ))}
              </div>
              <Statistics fits={fits} />
            </div>
          ),
      );
    case "nogap":
      return null;
    case "dmaac":
      return <Dmaac input={input} result={result} />;
    case "chang":
      return <Chang input={input} result={result} />;
    default:
      return <PlainTable table={blockLinesTable(result)} />;
  }
}

function SurfaceMaps({
  input,
  result,
  surface,
  quantity,
  lines,
}: Props & { surface: Surface | null; quantity: Quantity; lines: Position[][] }) {
  if (!surface) return null;
  const [frame, drawing] = [createFrame(input), drawSurface(surface)];
  const blocks = result.blocks.filter((block) => !isOpenSea(block));
  const { legend, colourOf } = colourBlocks(quantity, blocks, []);
  return (
    <div className="figures">
      <figure>
        <MapDrawing
          title={drawing.legend.title}
          frame={frame}
          blocks={[]}
          colourOf={colourOf}
          surface={drawing}
          lines={lines}
        />
        <MapLegend legend={drawing.legend} />
      </figure>
      <figure>
        <MapDrawing title={legend.title} frame={frame} blocks={blocks} colourOf={colourOf} lines={lines} />
        <MapLegend legend={legend} />
      </figure>
    </div>
  );
}

function Grade({ input, result }: Props<GradeResult>) {
  const { variant, besideElevation, carriesResidual, pointsPerSide } = optionsOf(input.contents.methods, "grade");
  const sample = describeSample(result.provinces[0]);
  return (
    <>
      <p>
        Each block has up to {pointsPerSide} × {pointsPerSide} added points.
        {besideElevation && " An imported field is fitted together with the best of the elevations."}
        {!carriesResidual && " As printed, they lie on the line and carry no residual."}
        {variant === "crustal" &&
          " The lines are of mean crustal density and root increment, which then give the anomaly:"}
      </p>
      {variant === "crustal" && <Equations names={["crustalDensity", "crustalAnomaly"]} />}
      <SurfaceMaps
        input={input}
        result={result}
        surface={result.surface}
        quantity={QUANTITIES.bouguerError}
        lines={result.pairs.map((pair) => pair.ends)}
      />
      <PlainTable table={gradeProvincesTable(result)} />
      {sample && <p>{sample}</p>}
      {result.provinces.map(
        (province) =>
          province.fit && (
            <div key={province.id}>
              <h3>{province.name}</h3>
              <Figures
                subject={province.name}
                plots={[
                  ...province.fit.targets.map(({ target, chosen }) =>
                    correlationPlot(result, province, target, chosen),
                  ),
                  gradeResidualPlot(result, province),
                ]}
              />
              <PlainTable table={rankingTable(result, province)} />
            </div>
          ),
      )}
      {result.pairs.length > 0 && (
        <>
          <h3>Mountain modification</h3>
          <Equations names={["mountain"]} />
          <PlainTable table={pairsTable(result)} />
          <Figures
            plots={result.pairs.map((pair, index) => ({ ...pairPlots(result, pair)[0], title: `Pair ${index + 1}` }))}
          />
        </>
      )}
    </>
  );
}

function Gain({ input, result }: Props<GainResult>) {
  const { profiles } = input.contents;
  return (
    <>
      <SurfaceMaps
        input={input}
        result={result}
        surface={result.surface}
        quantity={QUANTITIES.crossed}
        lines={profiles.map(lineOfProfile)}
      />
      <PlainTable table={profilesTable(profiles, result)} />
      {profiles.map(({ id, name, section }, index) => {
        const profile = result.profiles[index];
        const { stations, curves } = profile;
        const model =
          section.bodies.length > 0 ? [sectionPlot(section, profile), localEffectPlot(stations, curves)] : [];
        return (
          <div key={id}>
            <h3>{name}</h3>
            <Figures subject={name} plots={[...model, anomalyPlot(stations, curves)]} />
          </div>
        );
      })}
    </>
  );
}
