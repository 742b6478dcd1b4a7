import { renderToStaticMarkup } from "react-dom/server";
import { describeBlockSize, describeRegion } from "../../shared/domain/blocks.ts";
import type { GeologyResult } from "../../shared/domain/geology.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import type {
  BlindScore,
  ErrorCovariance,
  MethodResult,
  NextStations,
  Scenario,
} from "../../shared/domain/method-results.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { BlindTests } from "./sections/blind-tests.tsx";
import { BlockValues } from "./sections/block-values.tsx";
import { Decisions, Notebook } from "./sections/decisions.tsx";
import { Derivations } from "./sections/derivations.tsx";
import { ErrorBudget } from "./sections/error-budget.tsx";
import { Geology } from "./sections/geology.tsx";
import { Maps } from "./sections/maps.tsx";
import { Method, References } from "./sections/method.tsx";
import { PlacesToMeasure } from "./sections/next-stations.tsx";
import { OtherMethod } from "./sections/other-methods.tsx";
import { Inputs, Summary } from "./sections/summary.tsx";
import { STYLE } from "./style.ts";

export interface ReportInput {
  contents: ProjectContents;
  /** Of the project's method. */
  result: MethodResult;
  nogap: NogapResult;
  /** Every other method in use, the project's included. */
  others: MethodResult[];
  blindTests: { scenario: Scenario; scores: BlindScore[] }[];
  /** Null where collocation is not in use, or cannot rank places. */
  nextStations: NextStations | null;
  geology: GeologyResult;
  covariance: ErrorCovariance | null;
  stations: ReducedStations;
  reliefOf(region: Region, width: number, height: number): ReliefImage;
}

/** Nothing runs and nothing is fetched, whatever a project's text may hold. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained page. It holds no date or path, so the same project always gives the same bytes. */
export function renderReport(input: ReportInput): string {
  return `<!doctype html>\n${renderToStaticMarkup(<Report {...input} />)}\n`;
}

function Report(input: ReportInput) {
  const { settings, plots, notes, structures } = input.contents;
  const { blindTests, nextStations } = input;
  const sections = [
    { title: "Summary", body: <Summary {...input} /> },
    { title: "Inputs", body: <Inputs {...input} /> },
    { title: "Maps", body: <Maps {...input} /> },
    { title: "Reductions and NOGAP", body: <Method /> },
    ...(structures.length > 0 ? [{ title: "Local geologic corrections", body: <Geology {...input} /> }] : []),
    { title: "Basic predictors", body: <Derivations {...input} /> },
    { title: "Error budget of NOGAP", body: <ErrorBudget {...input} /> },
    ...input.others.map((result) => ({
      title: METHOD_LABELS[result.method],
      body: <OtherMethod input={input} result={result} />,
    })),
    ...(blindTests.length > 0 ? [{ title: "Blind tests", body: <BlindTests {...input} /> }] : []),
    ...(nextStations
      ? [{ title: "Where to measure next", body: <PlacesToMeasure input={input} nextStations={nextStations} /> }]
      : []),
    { title: "The analyst's decisions", body: <Decisions {...input} /> },
    ...(plots.length + notes.length > 0 ? [{ title: "Notes and saved plots", body: <Notebook {...input} /> }] : []),
    { title: "Block values", body: <BlockValues {...input} /> },
    { title: "References", body: <References /> },
  ];
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{settings.title}</title>
        <style>{STYLE}</style>
      </head>
      <body>
        <header>
          <h1>{settings.title}</h1>
          <p className="quiet">
            Mean gravity anomalies of {describeBlockSize(input.result.size)} blocks,{" "}
            {describeRegion(input.result.region)}. Made with Isogal.
          </p>
          {settings.simulated && (
            <p className="notice">These data are simulated. They describe no real gravity field.</p>
          )}
          <p className="contents quiet">{sections.map(({ title }, index) => `${index + 1} ${title}`).join(" · ")}</p>
        </header>
        {sections.map(({ title, body }, index) => (
          <section key={title}>
            <h2>{`${index + 1} ${title}`}</h2>
            {body}
          </section>
        ))}
      </body>
    </html>
  );
}
