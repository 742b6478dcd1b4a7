import { Plus } from "lucide-react";
import { useMemo } from "react";
import type { DmaacResult } from "../../shared/domain/method-results.ts";
import { DMAAC_CODES, type DmaacCode } from "../../shared/domain/methods.ts";
import {
  codesTable,
  compareReceived,
  describeCode,
  describeReceived,
  describeSeaLine,
  estimatesTable,
  receivedPlot,
  receivedTable,
  seaPlot,
  seaTable,
  typedEstimatesTable,
} from "../../shared/present/dmaac.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { importSource } from "../data/importing.tsx";
import { MapsPanel } from "../data/imports-panel.tsx";
import { BlocksStep, MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout, type Steps } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Placeholder, Section } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { editEstimate } from "./estimate-dialog.tsx";

interface Props {
  result: DmaacResult;
}

export const DMAAC_STEPS: Steps<Props> = [
  ["Methods", MethodsStep],
  ["Maps", MapsStep],
  ["Received", ReceivedStep],
  ["Sea", SeaStep],
  ["Estimates", EstimatesStep],
  ["Block means", BlocksStep],
];

function MethodsStep({ result }: Props) {
  const [{ omittedCodes }, update] = useOptions("dmaac");
  const table = useMemo(() => codesTable(result, omittedCodes), [result, omittedCodes]);
  const allow = (code: DmaacCode, isAllowed: boolean) =>
    update({ omittedCodes: DMAAC_CODES.filter((each) => (each === code ? !isAllowed : omittedCodes.includes(each))) });
  const controls = (
    <Section title="Methods allowed">
      {DMAAC_CODES.map((code) => (
        <Checkbox
          key={code}
          label={describeCode(code)}
          checked={!omittedCodes.includes(code)}
          onChange={(checked) => allow(code, checked)}
        />
      ))}
      <MethodWarnings result={result} />
    </Section>
  );
  return (
    <StepLayout
      result={result}
      title="Choose the methods"
      guidance={
        "Each block takes the allowed method of least error. That error joins those of the point data, E_p, at least " +
        "1 mGal; of the mean elevation, E_h; and of representation, E_r, by the method's own rule."
      }
      equations={["generalError"]}
      controls={controls}
      table={<PlainTable table={table} />}
    >
      <BlockMap result={result} quantity={QUANTITIES.method} />
    </StepLayout>
  );
}

function MapsStep({ result }: Props) {
  const { estimates } = useContents();
  const selection = useView((view) => view.blocks);
  const table = useMemo(() => typedEstimatesTable(estimates, result), [estimates, result]);
  const blockIds = result.blocks.filter(({ id }) => selection.has(id)).map(({ id }) => id);
  const typed = estimates.filter(({ id }) => blockIds.includes(id));
  const controls = (
    <>
      <div className="section">
        <div className="row">
          <Button disabled={blockIds.length === 0} onClick={() => editEstimate(blockIds, typed[0])}>
            Type an estimate…
          </Button>
          <Button
            disabled={typed.length === 0}
            onClick={() => act("blocks.estimate", { blockIds: typed.map(({ id }) => id), estimate: null })}
          >
            Remove it
          </Button>
        </div>
      </div>
      <MapsPanel />
    </>
  );
  return (
    <StepLayout
      result={result}
      title="Read anomaly maps"
      guidance={
        "Codes 3 and 4. Import a map to have it averaged over each block, or select a block and type " +
        "what you read off paper, which overrules an imported map."
      }
      equations={["conversion"]}
      controls={controls}
      table={<BlockRows table={table} hint="Typed estimates are listed here." />}
    >
      <BlockMap result={result} quantity={QUANTITIES.method} />
    </StepLayout>
  );
}

function ReceivedStep({ result }: Props) {
  const comparisons = useMemo(() => compareReceived(result), [result]);
  const [plot, table] = useMemo(() => [receivedPlot(comparisons), receivedTable(comparisons)] as const, [comparisons]);
  const hasAny = comparisons.length > 0;
  const controls = (
    <div className="section">
      {hasAny && <p>{describeReceived(comparisons)}</p>}
      <Button icon={Plus} onClick={() => importSource("means")}>
        Block means…
      </Button>
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Compare received means"
      guidance={
        "Code 9. Means from others are accepted with the error that they come with. Where they differ from those of your " +
        "own stations by a steady amount, shift their source in Data."
      }
      equations={["received"]}
      controls={controls}
      table={hasAny && <BlockRows table={table} />}
    >
      {hasAny ? (
        <PlotView plot={plot} subject="DMAAC" />
      ) : (
        <Placeholder>No block has both a received mean and one from stations.</Placeholder>
      )}
    </StepLayout>
  );
}

function SeaStep({ result }: Props) {
  const { seaLine } = result;
  const plot = useMemo(() => seaLine && seaPlot(seaLine), [seaLine]);
  const table = useMemo(() => seaLine && seaTable(seaLine.points), [seaLine]);
  const controls = seaLine && (
    <div className="section">
      <p>
        <Formula>{describeSeaLine(seaLine)}</Formula>
      </p>
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Extrapolate at sea"
      guidance={
        "Code 8. The free-air means of surveyed blocks are fitted against depth, and the line is read for the other blocks " +
        "at sea; tick Sea to see them. To take a block out of the fit, mark it as prediction."
      }
      equations={["seaLine"]}
      controls={controls}
      table={table && <BlockRows table={table} />}
    >
      {plot ? (
        <div className="columns">
          <PlotView plot={plot} subject="DMAAC" />
          <BlockMap result={result} quantity={QUANTITIES.freeAir} />
        </div>
      ) : (
        <Placeholder>
          A line needs five surveyed blocks of open sea, at varied depths. Until then the sea is left as NOGAP has it.
        </Placeholder>
      )}
    </StepLayout>
  );
}

function EstimatesStep({ result }: Props) {
  const table = useMemo(() => estimatesTable(result), [result]);
  return (
    <StepLayout
      result={result}
      title="Compare each block's estimates"
      guidance={
        "Every free-air mean that a block can have, in mGal, by code. Two that differ by much more than their errors " +
        "point to a bad source, map or mean elevation."
      }
      equations={["smallerError", "meanError"]}
      table={<BlockRows table={table} hint="No allowed method gives any block an estimate." />}
    >
      <BlockMap result={result} quantity={QUANTITIES.freeAirError} />
    </StepLayout>
  );
}
