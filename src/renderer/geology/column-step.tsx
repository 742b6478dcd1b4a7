import { useState } from "react";
import {
  type Column,
  type ColumnResult,
  DEFAULT_COLUMN,
  ISOSTATIC_MODELS,
  type Structure,
} from "../../shared/domain/geology.ts";
import { columnFacts, describeColumn, MODEL_NAMES } from "../../shared/present/geology.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { countOf, formatNumber } from "../../shared/text.ts";
import { ExportDrawingButton } from "../exporting/export-image.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { act } from "../state/notices.ts";
import { useAnswer } from "../state/use-answer.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Facts, Message } from "../ui/layout.tsx";
import type { GeologyProps } from "./geology-workspace.tsx";
import { StructureChoice } from "./structure-choice.tsx";

export function ColumnStep(props: GeologyProps) {
  // The calculator starts afresh from each structure's own column.
  return <Calculator key={props.structure?.id} {...props} />;
}

function Calculator({ result, structure }: GeologyProps) {
  const [column, setColumn] = useState(structure?.column ?? DEFAULT_COLUMN);
  const { value: solved, error } = useAnswer("geology.column", column);
  const controls = (
    <div className="section">
      <ColumnForm column={column} change={(changes) => setColumn({ ...column, ...changes })} />
      {error && <Message kind="error">{error}</Message>}
      <StructureChoice structure={structure} />
      {solved && <ApplyButtons column={column} solved={solved} structure={structure} />}
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Or derive it from a crustal column"
      guidance="Ground that has lately lost rock or ice, or whose Moho is not where balance would put it, departs from the regional line."
      equations={[column.model === "pratt-hayford" ? "pratt" : "airy"]}
      controls={controls}
    >
      <div className="columns">
        <section className="panel" aria-label="Crustal columns">
          <header>
            <h2>The column beside the standard one</h2>
            {solved && <ExportDrawingButton noun="drawing" title="The column beside the standard one" />}
          </header>
          {solved && <ColumnDrawing column={column} solved={solved} />}
          {solved && (
            <div className="section">
              <Facts rows={columnFacts(solved)} />
            </div>
          )}
        </section>
        <BlockMap result={result} quantity={QUANTITIES.geologic} />
      </div>
    </StepLayout>
  );
}

function ColumnForm({ column, change }: { column: Column; change(changes: Partial<Column>): void }) {
  const field = (name: "elevation" | "eroded" | "iceLost" | "crustDensity" | "mantleDensity", label: string) => (
    <NumberField label={label} value={column[name]} onCommit={(value) => change({ [name]: value })} />
  );
  return (
    <>
      <SelectField
        label="Isostatic model"
        value={column.model}
        choices={ISOSTATIC_MODELS.map((model) => [model, MODEL_NAMES[model]])}
        onChange={(model) => change({ model })}
      />
      <div className="field-grid">
        {field("elevation", "Elevation, m")}
        {field("eroded", "Eroded, m")}
        {field("iceLost", "Ice lost, m")}
        {column.model !== "pratt-hayford" && (
          <NumberField
            label="Moho, km"
            value={column.mohoDepth}
            whenEmpty="In balance"
            onCommit={(mohoDepth) => change({ mohoDepth })}
            onClear={() => change({ mohoDepth: null })}
          />
        )}
        {column.model === "airy-woollard" && field("crustDensity", "Crust, g/cm³")}
        {column.model === "airy-woollard" && field("mantleDensity", "Mantle, g/cm³")}
      </div>
      {column.model !== "pratt-hayford" && column.mohoDepth !== null && (
        <p className="hint">A measured Moho already shows what the lost rock and ice have left.</p>
      )}
    </>
  );
}

function ApplyButtons({
  column,
  solved,
  structure,
}: {
  column: Column;
  solved: ColumnResult;
  structure: Structure | undefined;
}) {
  const blockIds = [...useView((view) => view.blocks)];
  const value = Number(solved.correction.toFixed(1));
  const correction = { value, error: Math.abs(value) / 2, note: describeColumn(column) };
  return (
    <div className="row">
      {structure && (
        <Button onClick={() => act("structures.update", { id: structure.id, column, use: "column" })}>
          Apply to the structure
        </Button>
      )}
      {structure?.column && (
        <Button onClick={() => act("structures.update", { id: structure.id, column: null, use: null })}>
          Take it off
        </Button>
      )}
      <Button
        disabled={blockIds.length === 0}
        title="Select blocks on the map first"
        onClick={() => act("blocks.correct", { blockIds, correction })}
      >
        Apply to {blockIds.length === 0 ? "selected blocks" : countOf(blockIds.length, "selected block")}
      </Button>
    </div>
  );
}

/** Heights are drawn larger than depths, or the topography would be a hairline. */
function ColumnDrawing({ column, solved }: { column: Column; solved: ColumnResult }) {
  const [seaLevel, floor] = [70, 300];
  const lost = column.eroded + column.iceLost;
  const above = (metres: number) => seaLevel - (50 * metres) / Math.max(column.elevation + lost, 1000);
  const below = (kilometres: number) =>
    seaLevel + ((floor - seaLevel - 40) * kilometres) / Math.max(solved.base, solved.standard.base);
  const columns = [
    { left: 70, name: "Standard", top: 0, ...solved.standard },
    { left: 200, name: "This column", top: column.elevation, base: solved.base, density: solved.density },
  ];
  return (
    <svg className="column-drawing" viewBox="0 0 390 320" role="img" aria-label="The two columns">
      <rect className="mantle" x={70} y={seaLevel} width={260} height={floor - seaLevel} />
      <text x={200} y={floor - 10}>
        Mantle, {formatNumber(solved.mantleDensity, 2)} g/cm³
      </text>
      {lost > 0 && (
        <rect className="lost" x={200} y={above(column.elevation + lost)} width={130} height={above(0) - above(lost)} />
      )}
      {columns.map(({ left, name, top, base, density }) => (
        <g key={name}>
          <rect className="crust" x={left} y={above(top)} width={130} height={below(base) - above(top)} />
          <text x={left + 65} y={(seaLevel + below(base)) / 2}>
            {formatNumber(density, 3)} g/cm³
          </text>
          <text x={left + 65} y={below(base) - 6}>
            {formatNumber(base, 2)} km
          </text>
          <text x={left + 65} y={floor + 15}>
            {name}
          </text>
        </g>
      ))}
      <path d={`M10,${seaLevel}H380`} />
      <text x={38} y={seaLevel - 5}>
        Sea level
      </text>
      <text x={360} y={above(column.elevation) + 4}>
        {formatNumber(column.elevation, 0)} m
      </text>
      {lost > 0 && (
        <text x={265} y={above(column.elevation + lost) - 5}>
          {formatNumber(lost, 0)} m lost
        </text>
      )}
    </svg>
  );
}
