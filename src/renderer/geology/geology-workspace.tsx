import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import {
  DEFAULT_RELATIVE_ERRORS,
  ESTIMATE_KINDS,
  estimateInUse,
  type GeologyResult,
  type Structure,
  type StructureResult,
} from "../../shared/domain/geology.ts";
import { boundsOf } from "../../shared/domain/geometry.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import { bodyPlot, ESTIMATE_NAMES, structureBlocksTable, structuresTable } from "../../shared/present/geology.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { NoResult } from "../blocks/no-result.tsx";
import { importOutlines } from "../data/outline-dialog.tsx";
import { Guide, StepLayout, type Steps } from "../guide/guide.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { OutlineEditor } from "../map/outline-editor.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { act } from "../state/notices.ts";
import { useComputed, useContents, useResult } from "../state/session.ts";
import { select, useSelected, useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { BodyForm } from "./body-form.tsx";
import { ColumnStep } from "./column-step.tsx";
import { EmpiricalForm } from "./empirical-form.tsx";
import { StructureChoice } from "./structure-choice.tsx";

export interface GeologyProps {
  result: NogapResult;
  geology: GeologyResult | null;
  /** The structure being worked on, and what has been computed of it. */
  structure: Structure | undefined;
  computed: StructureResult | undefined;
}

const STEPS: Steps<GeologyProps> = [
  ["Structures", StructuresStep],
  ["Table", EmpiricalStep],
  ["Body", BodyStep],
  ["Crustal column", ColumnStep],
  ["Corrections", CorrectionsStep],
];

export function GeologyWorkspace() {
  const result = useResult();
  const geology = useComputed("geology").value;
  const { structures } = useContents();
  const structure: Structure | undefined = useSelected("structures", structures)[0] ?? structures[0];
  const computed = geology?.structures.find(({ id }) => id === structure?.id);
  return result ? (
    <Guide name="geology" steps={STEPS} props={{ result, geology, structure, computed }} />
  ) : (
    <NoResult stage="nogap" />
  );
}

function StructuresStep({ result, geology }: GeologyProps) {
  const { structures } = useContents();
  const selected = useSelected("structures", structures);
  const ids = selected.map(({ id }) => id);
  const controls = (
    <div className="section">
      {selected.length === 0 && structures.length > 0 && (
        <p className="hint">Select one to rename, reshape or remove it.</p>
      )}
      {selected.length === 1 && (
        <TextField
          key={ids[0]}
          label="Name"
          value={selected[0].name}
          onCommit={(name) => act("structures.update", { id: ids[0], name })}
        />
      )}
      <div className="row">
        {selected.length > 0 && (
          <Button icon={Trash2} onClick={() => act("structures.remove", { ids })}>
            Remove
          </Button>
        )}
        <Button icon={Plus} onClick={() => importOutlines("structures")}>
          Import…
        </Button>
      </div>
    </div>
  );
  const table = (
    <PlainTable
      table={structuresTable(structures, geology)}
      hint="No structures yet. Draw one on the map, or import outlines."
      selected={useView((view) => view.structures)}
      onSelect={(picked, mode) => select("structures", picked, mode)}
    />
  );
  return (
    <StepLayout
      result={result}
      title="Outline the local structures"
      guidance={
        "Basins, intrusions, grabens and uplifts move a block's mean off the regional line. Draw or import those that " +
        "cover much of a block, in surveyed and unsurveyed ground alike. Any one of the next three steps then gives " +
        "a structure its correction g_L."
      }
      equations={["prediction"]}
      controls={controls}
      table={table}
    >
      <OutlineEditor kind="structures" />
    </StepLayout>
  );
}

function BlocksOfStructure({ computed }: Pick<GeologyProps, "computed">) {
  const table = useMemo(() => structureBlocksTable(computed ?? { blocks: [] }), [computed]);
  const hint = computed ? "The structure touches no block of the region." : "A structure's blocks are listed here.";
  return <BlockRows table={table} hint={hint} />;
}

function StructureControls({
  structure,
  children,
}: {
  structure: Structure | undefined;
  children(structure: Structure): ReactNode;
}) {
  return (
    <div className="section">
      <StructureChoice structure={structure} />
      {structure ? children(structure) : <p className="hint">Draw or import a structure in step 1 first.</p>}
    </div>
  );
}

function EmpiricalStep({ result, structure, computed }: GeologyProps) {
  return (
    <StepLayout
      result={result}
      title="Estimate it from the table"
      guidance="Wilcox's tables 4-5 and 4-6 give the average effect of each type of structure on a block that it fills."
      equations={["empirical"]}
      controls={
        <StructureControls structure={structure}>
          {(each) => <EmpiricalForm key={each.id} structure={each} computed={computed} />}
        </StructureControls>
      }
      table={<BlocksOfStructure computed={computed} />}
    >
      <OutlineEditor kind="structures" />
    </StepLayout>
  );
}

function BodyStep({ result, structure, computed }: GeologyProps) {
  const outline = structure?.outline;
  const focus = useMemo(() => outline && boundsOf(outline), [outline]);
  const plot = useMemo(() => computed && bodyPlot(computed), [computed]);
  const lines = useMemo(
    () => computed?.footprint.map((points): MapLine => ({ points, look: "faint" })) ?? [],
    [computed],
  );
  return (
    <StepLayout
      result={result}
      title="Or compute it from a body"
      guidance="Where the effect comes from a density contrast near the surface, and its shape is known, model it as a regular figure."
      equations={["slab"]}
      controls={
        <StructureControls structure={structure}>
          {(each) => <BodyForm key={each.id} structure={each} />}
        </StructureControls>
      }
      table={<BlocksOfStructure computed={computed} />}
    >
      <div className="columns">
        <OutlineEditor kind="structures" focus={focus}>
          <LinesLayer lines={lines} />
        </OutlineEditor>
        {plot && structure && <PlotView plot={plot} subject={structure.name} />}
      </div>
    </StepLayout>
  );
}

function UseForm({ structure }: { structure: Structure }) {
  const { id, use, relativeError } = structure;
  const automatic = estimateInUse({ ...structure, use: null });
  const available = ESTIMATE_KINDS.filter((kind) => kind === use || estimateInUse({ ...structure, use: kind }));
  return (
    <>
      <SelectField
        label="Correct by"
        value={use}
        choices={[
          [null, `The best there is (${automatic ? ESTIMATE_NAMES[automatic].toLowerCase() : "none yet"})`],
          ...available.map((kind) => [kind, ESTIMATE_NAMES[kind]] as const),
          ["none", "Nothing"],
        ]}
        onChange={(chosen) => act("structures.update", { id, use: chosen })}
      />
      <NumberField
        label="Its error, % of the value"
        value={relativeError === null ? null : 100 * relativeError}
        whenEmpty={`Default: ${100 * DEFAULT_RELATIVE_ERRORS[estimateInUse(structure) ?? "empirical"]}`}
        onCommit={(percent) => act("structures.update", { id, relativeError: percent / 100 })}
        onClear={() => act("structures.update", { id, relativeError: null })}
      />
    </>
  );
}

function CorrectionsStep({ result, structure, computed }: GeologyProps) {
  const { structures } = useContents();
  const lines = useMemo(
    () =>
      structures.flatMap(({ id, outline }) =>
        outline.flat().map((points): MapLine => ({ points, look: id === structure?.id ? "selected" : "faint" })),
      ),
    [structures, structure],
  );
  return (
    <StepLayout
      result={result}
      title="Compare, and correct the blocks"
      guidance={
        "The table below sets a structure's estimates side by side. The one in use is taken out of NOGAP's control and " +
        "added to its predictions. Where structures overlap, their corrections add; one typed for a block overrules them."
      }
      equations={["structures"]}
      controls={
        <StructureControls structure={structure}>
          {(each) => <UseForm key={each.id} structure={each} />}
        </StructureControls>
      }
      table={<BlocksOfStructure computed={computed} />}
    >
      <BlockMap result={result} quantity={QUANTITIES.geologic}>
        <LinesLayer lines={lines} />
      </BlockMap>
    </StepLayout>
  );
}
