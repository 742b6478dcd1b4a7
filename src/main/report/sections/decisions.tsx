import { type BlockId, blockOfId, describeBlock } from "../../../shared/domain/blocks.ts";
import {
  fieldsOf,
  type Predictor,
  type ProjectContents,
  type RecordOf,
  WHOLE_REGION,
} from "../../../shared/domain/records.ts";
import { FORM_NAMES, LINE_NAMES } from "../../../shared/present/derivation.ts";
import { typedEstimatesTable } from "../../../shared/present/dmaac.ts";
import { describeAdjustment } from "../../../shared/present/imports.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { offsetsTable } from "../../../shared/present/offsets.ts";
import { verdictsTable } from "../../../shared/present/screening.ts";
import { type TextTable, textTable } from "../../../shared/present/text-table.ts";
import { countOf, formatEstimate, formatNumber, formatPercent } from "../../../shared/text.ts";
import { PlotFigure } from "../figures.tsx";
import type { ReportBasis, ReportInput } from "../input.ts";
import { PlainTable, Table } from "../table.tsx";

function describePredictor(predictor: Predictor, contents: ProjectContents): string {
  const { id, form, robust, breaks, regional, line } = predictor;
  const fieldName = regional.kind === "field" && fieldsOf(contents).find((field) => field.id === regional.gridId)?.name;
  const choices = [
    form && `the form ${FORM_NAMES[form]}`,
    robust && "a robust fit",
    breaks.length > 0 && `elevation bands parted at ${breaks.map((height) => formatNumber(height, 0)).join(" and ")} m`,
    regional.kind !== "none" && `a regional correction from ${fieldName || "curvature"}`,
    line && LINE_NAMES[line].toLowerCase(),
  ].filter(Boolean);
  const name = id === WHOLE_REGION ? "Whole region" : contents.provinces.find((province) => province.id === id)?.name;
  return `${name}: ${choices.join("; ") || "the defaults"}.`;
}

function describeMarks(role: string, marked: RecordOf<"marks">[]): string {
  const blocks = marked.map(({ id }) => describeBlock(id)).join("; ");
  return `${countOf(marked.length, "block")} marked as ${role}: ${blocks}.`;
}

function pinsTable(pins: RecordOf<"pins">[]) {
  return textTable("Blocks pinned in Auto", pins, ({ id }) => id, {
    Block: { text: ({ id }) => describeBlock(id) },
    "Pinned to": { text: ({ method }) => (method ? METHOD_LABELS[method] : "A typed value") },
    "Typed Δg_B, mGal": { figures: ({ bouguer }) => (bouguer ? formatEstimate(bouguer) : "") },
    Note: { text: ({ note }) => note },
  });
}

function TitledTable({ table }: { table: TextTable }) {
  if (table.rows.length === 0) return null;
  return (
    <>
      <h3>{table.title}</h3>
      <PlainTable table={table} />
    </>
  );
}

export function Decisions({ contents, result, offsets }: ReportInput) {
  const { settings, provinces, predictors, sources, rejections, keeps } = contents;
  const ofThisSize = <Item extends { id: BlockId }>(records: Item[]) =>
    records.filter(({ id }) => blockOfId(id).size === result.size);
  const [exclusions, corrections] = [ofThisSize(contents.exclusions), ofThisSize(contents.corrections)];
  const marks = Map.groupBy(ofThisSize(contents.marks), (mark) => mark.role);
  const threshold = formatPercent(result.coverageThreshold);
  const thresholdOrigin = settings.coverageThreshold === null ? "chosen automatically" : "set by the analyst";
  return (
    <>
      <ul>
        <li>
          {provinces.length === 0
            ? "No provinces: one line serves the whole region."
            : `${countOf(provinces.length, "province")}.`}
        </li>
        <li>{`Coverage threshold: ${threshold}, ${thresholdOrigin}.`}</li>
        <li>{`Error of the survey's datum: ${settings.datumError} mGal.`}</li>
        {!settings.useSparseStations && <li>Stations in blocks below the threshold are not used.</li>}
        {sources.filter(describeAdjustment).map((source) => (
          <li key={source.id}>{`${source.name} is ${describeAdjustment(source)}.`}</li>
        ))}
        {rejections.length > 0 && <li>{`Screening: ${countOf(rejections.length, "station")} rejected.`}</li>}
        {keeps.length > 0 && <li>{`Screening: ${countOf(keeps.length, "suspect")} kept.`}</li>}
        {predictors.map((predictor) => (
          <li key={predictor.id}>{describePredictor(predictor, contents)}</li>
        ))}
        {[...marks].map(([role, marked]) => (
          <li key={role}>{describeMarks(role, marked)}</li>
        ))}
        {exclusions.length === 0 && <li>No block is left out of the fits.</li>}
        {corrections.length === 0 && <li>No local geologic correction is typed for a block.</li>}
      </ul>
      {exclusions.length > 0 && (
        <>
          <h3>Blocks left out of the fits</h3>
          <Table
            rows={exclusions}
            columns={[
              { head: "Block", cell: (row) => describeBlock(row.id) },
              { head: "Reason", cell: (row) => row.reason },
            ]}
          />
        </>
      )}
      {corrections.length > 0 && (
        <>
          <h3>Local geologic corrections typed for blocks</h3>
          <Table
            rows={corrections}
            columns={[
              { head: "Block", cell: (row) => describeBlock(row.id) },
              { head: "g_L ± e_L, mGal", isNumber: true, cell: (row) => formatEstimate(row) },
              { head: "Note", cell: (row) => row.note },
            ]}
          />
        </>
      )}
      <TitledTable table={offsetsTable(offsets, sources)} />
      <TitledTable table={pinsTable(ofThisSize(contents.pins))} />
      <TitledTable table={typedEstimatesTable(contents.estimates, result)} />
      <TitledTable table={verdictsTable("rejected", rejections, sources)} />
      <TitledTable table={verdictsTable("kept", keeps, sources)} />
    </>
  );
}

export function Notebook({ contents: { notes, plots } }: ReportBasis) {
  return (
    <>
      {notes.map(({ id, text }) => (
        <p key={id} className="note">
          {text}
        </p>
      ))}
      <div className="figures">
        {plots.map(({ id, plot, caption }) => (
          <PlotFigure key={id} plot={plot} width={460} caption={caption} hasKey />
        ))}
      </div>
    </>
  );
}
