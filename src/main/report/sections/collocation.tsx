import type { Blunder, CollocationFit } from "../../../shared/domain/collocation.ts";
import type { AutoChoice, AutoResult, CollocationResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import type { ProjectContents } from "../../../shared/domain/records.ts";
import { CHOICE_NAMES, scoresTable } from "../../../shared/present/auto.ts";
import {
  covariancePlots,
  describeObservations,
  LIKELIHOOD_NOTE,
  modelTable,
  SATELLITE_COVARIANCE_NOTE,
  SEA_FIT_NOTE,
  trendTable,
} from "../../../shared/present/collocation.ts";
import { BLUNDERS_SUMMARY, blundersTable } from "../../../shared/present/screening.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import { Figures } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { PlainTable } from "../table.tsx";

/** Auto rests on collocation's fit, and sets it out unless collocation has a section of its own. */
export function Collocation({ input, result }: { input: ReportInput; result: AutoResult | CollocationResult }) {
  const isShownElsewhere = result.method === "auto" && input.others.some(({ method }) => method === "collocation");
  return (
    <>
      {result.method === "auto" && result.choices.map((choice) => <Choice key={choice.kind} choice={choice} />)}
      {result.fit && !isShownElsewhere && (
        <>
          <Trend fit={result.fit} contents={input.contents} />
          <Covariance fit={result.fit} contents={input.contents} />
          {result.seaFit && <AtSea fit={result.seaFit} />}
          <Blunders blunders={result.blunders} contents={input.contents} />
        </>
      )}
    </>
  );
}

function Choice({ choice }: { choice: AutoChoice }) {
  return (
    <>
      <h3>{CHOICE_NAMES[choice.kind]}</h3>
      <p>{choice.reason}</p>
      <PlainTable table={scoresTable(choice.scores)} />
    </>
  );
}

interface FitProps {
  fit: CollocationFit;
  contents: ProjectContents;
}

function Trend({ fit, contents }: FitProps) {
  const model = fit.usesReference && contents.models[0];
  return (
    <>
      <h3>Reference and trend</h3>
      <p>
        {describeObservations(fit)}{" "}
        {model
          ? `The satellite model ${model.name}, of degree ${model.degree}, is removed and restored.`
          : "No satellite model is used."}
      </p>
      <PlainTable table={trendTable(fit)} />
    </>
  );
}

function Covariance({ fit, contents }: FitProps) {
  const { model, localScale } = optionsOf(contents.methods, "collocation");
  // A model of the analyst's that is not positive definite has given way to a fitted one.
  const isAnalysts = JSON.stringify(model) === JSON.stringify(fit.model);
  return (
    <>
      <h3>Covariance</h3>
      <Figures plots={covariancePlots(fit)} />
      <p>
        The model is {isAnalysts ? "set by the analyst" : "fitted to the data"}, with a noise of{" "}
        {formatNumber(fit.model.noise, 2)} mGal² at each station.
        {!isAnalysts && ` ${LIKELIHOOD_NOTE}`}
        {localScale && " Its variance, range and strike are adapted to the data around each block."}
        {fit.usesReference && !fit.model.polynomial && ` ${SATELLITE_COVARIANCE_NOTE}`}
      </p>
      <PlainTable table={modelTable(fit.model)} />
    </>
  );
}

const MOST_BLUNDERS = 500;

function Blunders({ blunders, contents }: { blunders: Blunder[]; contents: ProjectContents }) {
  const finding =
    blunders.length > 0 ? `That holds for ${countOf(blunders.length, "station")}.` : "That holds for none.";
  return (
    <>
      <h3>Likely blunders</h3>
      <p>
        {optionsOf(contents.methods, "collocation").keepsBlunders
          ? "The analyst has given every station its full weight, whatever its neighbours read."
          : `${BLUNDERS_SUMMARY} ${finding}`}
      </p>
      <PlainTable table={blundersTable(blunders, contents.sources)} mostRows={MOST_BLUNDERS} />
    </>
  );
}

function AtSea({ fit }: { fit: CollocationFit }) {
  return (
    <>
      <h3>At sea</h3>
      <p>
        {SEA_FIT_NOTE} {describeObservations(fit)} Their noise is {formatNumber(fit.model.noise, 2)} mGal².
      </p>
      <PlainTable table={trendTable(fit)} />
      <Figures plots={covariancePlots(fit)} />
      <PlainTable table={modelTable(fit.model)} />
    </>
  );
}
