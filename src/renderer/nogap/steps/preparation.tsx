import { useMemo } from "react";
import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { QUANTITIES } from "../../../shared/present/quantities.ts";
import { countOf, formatCount } from "../../../shared/text.ts";
import { BlockTable } from "../../blocks/block-table.tsx";
import { ExportButton } from "../../exporting/export-file.tsx";
import { StepLayout } from "../../guide/guide.tsx";
import { BlockMap } from "../../map/block-map.tsx";
import { OutlineEditor } from "../../map/outline-editor.tsx";
import { ProvincePanel } from "../../provinces/province-panel.tsx";
import { ProvinceTable } from "../../provinces/province-table.tsx";
import { act, notify } from "../../state/notices.ts";
import { useComputed, useContents } from "../../state/session.ts";
import { goTo } from "../../state/view.ts";
import { Button } from "../../ui/button.tsx";
import type { Column } from "../../ui/data-table.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { Facts } from "../../ui/layout.tsx";
import type { StepProps } from "../derivation-parts.tsx";

export function ProvincesStep({ result }: StepProps) {
  return (
    <StepLayout
      result={result}
      title="Divide the area into provinces"
      guidance={
        "Mean Bouguer anomalies fall in a straight line with mean elevation, but the line differs between geological " +
        "provinces. Draw or import them, each with some surveyed ground. Or go on without: one line then serves the " +
        "whole region."
      }
      equations={["basic"]}
      controls={<ProvincePanel />}
      table={<ProvinceTable />}
    >
      <OutlineEditor kind="provinces" />
    </StepLayout>
  );
}

function useLandBlocks(result: NogapResult): BlockResult[] {
  return useMemo(() => result.blocks.filter((block) => !isSeaBlock(block)), [result]);
}

const { role, stations, coverage, odm, me1, me2, measured, measuredError, geologic, localElevation1, localElevation2 } =
  QUANTITIES;
const CONTROL_COLUMNS = [role, stations, coverage, odm, me1, me2, measured, measuredError];

function setThreshold(percent: number) {
  if (percent < 0 || percent > 100) return notify("error", "The coverage threshold must be from 0 to 100 %.");
  return act("settings.update", { coverageThreshold: percent / 100 });
}

export function ControlStep({ result }: StepProps) {
  const { settings } = useContents();
  const toPredict = result.blocks.filter(
    (block) => block.inRegion && block.role === "prediction" && !isSeaBlock(block),
  );
  const controls = (
    <div className="section">
      <NumberField
        label="Coverage threshold, % of a block's cells"
        value={settings.coverageThreshold === null ? null : 100 * settings.coverageThreshold}
        whenEmpty={`Automatic: ${Math.round(100 * result.coverageThreshold)}`}
        onCommit={setThreshold}
        onClear={() => act("settings.update", { coverageThreshold: null })}
      />
      <Checkbox
        label="Weigh thin coverage against the prediction"
        checked={settings.useSparseStations}
        onChange={(useSparseStations) => act("settings.update", { useSparseStations })}
      />
      <Facts
        rows={[
          ["Control blocks", formatCount(result.derivations[0].controlCount)],
          ["Land blocks to predict", formatCount(toPredict.length)],
          ["Of those, with some stations", formatCount(toPredict.filter((block) => block.stations > 0).length)],
        ]}
      />
      <ExportButton what={{ kind: "means", method: "modified-average" }} noun="measured means" />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Tabulate means and choose the control"
      guidance={
        "Each block has its own mean elevation, ODM, and two weighted means with its neighbours. Blocks with stations in " +
        "enough of their cells are the control. To overrule that, select blocks by click, box or polygon and mark them."
      }
      equations={["me1", "me2"]}
      controls={controls}
      table={<BlockTable blocks={useLandBlocks(result)} columns={CONTROL_COLUMNS} />}
    >
      <BlockMap result={result} quantity={role} showsStations />
    </StepLayout>
  );
}

export function useCorrectionNotes(): Column<BlockResult> {
  const { corrections } = useContents();
  const geology = useComputed("geology").value;
  return useMemo(() => {
    const notes = new Map([...(geology?.corrections ?? []), ...corrections].map(({ id, note }) => [id, note]));
    return { head: "Note", text: (block) => notes.get(block.id) ?? "" };
  }, [corrections, geology]);
}

export function CorrectionsStep({ result }: StepProps) {
  const notes = useCorrectionNotes();
  const isComplete = useContents().settings.reductions.predictOnComplete;
  const columns = useMemo(
    () => [role, odm, me1, ...(isComplete ? [] : [localElevation1, localElevation2]), geologic, notes],
    [notes, isComplete],
  );
  const corrected = result.blocks.filter((block) => block.prediction.terms.geologic.value !== 0).length;
  return (
    <StepLayout
      result={result}
      title="Make the local corrections"
      guidance={
        "The line describes the regional field, so local effects come out first. The local elevation correction g_E is " +
        (isComplete ? "not needed, as the project predicts on complete Bouguer anomalies. " : "computed for you. ") +
        "For a basin, an intrusion or the like, draw the structure in Geology, or select its blocks " +
        "and type a geologic correction g_L, in the prediction area too."
      }
      equations={["localElevation"]}
      controls={
        <div className="section">
          <p className="hint">{countOf(corrected, "block")} with a geologic correction.</p>
          <Button onClick={() => goTo("geology")}>Go to Geology</Button>
        </div>
      }
      table={<BlockTable blocks={useLandBlocks(result)} columns={columns} />}
    >
      <BlockMap result={result} quantity={corrected > 0 || isComplete ? geologic : localElevation1} />
    </StepLayout>
  );
}
