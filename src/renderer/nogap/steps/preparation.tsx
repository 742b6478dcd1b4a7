import { Download } from "lucide-react";
import { useMemo } from "react";
import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { BlockResult, NogapResult } from "../../../shared/domain/nogap.ts";
import { QUANTITIES } from "../../../shared/present/quantities.ts";
import { countOf, formatCount } from "../../../shared/text.ts";
import { BlockTable } from "../../blocks/block-table.tsx";
import { BlockMap } from "../../map/block-map.tsx";
import { ProvinceMap } from "../../provinces/province-map.tsx";
import { ProvincePanel } from "../../provinces/province-panel.tsx";
import { ProvinceTable } from "../../provinces/province-table.tsx";
import { exportFile } from "../../shell/commands.tsx";
import { act, notify } from "../../state/notices.ts";
import { useContents } from "../../state/session.ts";
import { Button } from "../../ui/button.tsx";
import type { Column } from "../../ui/data-table.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { Facts } from "../../ui/layout.tsx";
import { StepLayout, type StepProps } from "../step.tsx";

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
      controls={<ProvincePanel />}
      table={<ProvinceTable />}
    >
      <ProvinceMap />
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
      <div className="row">
        <Button icon={Download} onClick={() => exportFile({ kind: "means", method: "modified-average" })}>
          Export measured means…
        </Button>
      </div>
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
  return useMemo(() => {
    const notes = new Map(corrections.map(({ id, note }) => [id, note]));
    return { head: "Note", text: (block) => notes.get(block.id) ?? "" };
  }, [corrections]);
}

export function CorrectionsStep({ result }: StepProps) {
  const notes = useCorrectionNotes();
  const columns = useMemo(() => [role, odm, me1, localElevation1, localElevation2, geologic, notes], [notes]);
  const corrected = result.blocks.filter((block) => block.prediction.terms.geologic.value !== 0).length;
  return (
    <StepLayout
      result={result}
      title="Make the local corrections"
      guidance={
        "The line describes the regional field, so local effects come out first. The local elevation correction g_E is " +
        "computed for you. Where you know of a basin, an intrusion or the like, select its blocks and give them a " +
        "geologic correction g_L, in the prediction area too."
      }
      equations={["localElevation"]}
      controls={<p className="section hint">{countOf(corrected, "block")} with a geologic correction.</p>}
      table={<BlockTable blocks={useLandBlocks(result)} columns={columns} />}
    >
      <BlockMap result={result} quantity={corrected > 0 ? geologic : localElevation1} />
    </StepLayout>
  );
}
