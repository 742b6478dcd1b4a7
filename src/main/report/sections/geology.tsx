import { DEFAULT_RELATIVE_ERRORS, estimateInUse, type Structure } from "../../../shared/domain/geology.ts";
import { colourBlocks } from "../../../shared/present/colours.ts";
import {
  bodyPlot,
  columnFacts,
  describeBody,
  describeColumn,
  describeType,
  structureBlocksTable,
  structuresTable,
} from "../../../shared/present/geology.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import { QUANTITIES } from "../../../shared/present/quantities.ts";
import { formatPercent, formatTick } from "../../../shared/text.ts";
import { PlotFigure } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { createFrame } from "../map-frame.ts";
import { PlainTable } from "../table.tsx";
import { Equations } from "./method.tsx";

const MOST_BLOCKS_LISTED = 12;

function describeInputs(structure: Structure): string[] {
  const { type, sedimentThickness, overruled, body, column, relativeError } = structure;
  const kind = estimateInUse(structure);
  const lines = [
    type && `${describeType(type)}${sedimentThickness === null ? "" : `, ${formatTick(sedimentThickness)} m thick`}.`,
    overruled && `The table is overruled with ${formatTick(overruled.value)} mGal: ${overruled.note}`,
    body && `${describeBody(body)}.`,
    column && `${describeColumn(column)}.`,
    kind && `The error is taken as ${formatPercent(relativeError ?? DEFAULT_RELATIVE_ERRORS[kind])} of the value.`,
  ];
  return lines.filter((line) => line !== null);
}

export function Geology(input: ReportInput) {
  const { contents, geology, nogap } = input;
  const { legend, colourOf } = colourBlocks(QUANTITIES.geologic, nogap.blocks, []);
  const outlines = contents.structures.flatMap(({ outline }) => outline.flat());
  return (
    <>
      <p>
        A structure's effect on a block comes from Wilcox's tables 4-5 and 4-6, from the attraction of a body, or from a
        crustal column. It is taken out of the control and added to the predictions.
      </p>
      <Equations names={["empirical"]} />
      <PlainTable table={structuresTable(contents.structures, geology)} />
      <figure className="alone">
        <MapDrawing
          title={legend.title}
          frame={createFrame(input)}
          blocks={nogap.blocks}
          colourOf={colourOf}
          lines={outlines}
        />
        <MapLegend legend={legend} />
      </figure>
      {contents.structures.map((structure, index) => {
        const result = geology.structures[index];
        const [plot, table] = [bodyPlot(result), structureBlocksTable(result)];
        const facts = result.column ? columnFacts(result.column).map(([label, value]) => `${label}: ${value}.`) : [];
        return (
          <div key={structure.id}>
            <h3>{structure.name}</h3>
            <p>{[...describeInputs(structure), ...facts].join(" ")}</p>
            <div className="figures">
              <div>
                <PlainTable table={{ ...table, rows: table.rows.slice(0, MOST_BLOCKS_LISTED) }} />
                {table.rows.length > MOST_BLOCKS_LISTED && (
                  <p className="quiet">
                    The {MOST_BLOCKS_LISTED} most covered of {table.rows.length} blocks.
                  </p>
                )}
              </div>
              {plot && <PlotFigure plot={plot} subject={structure.name} width={460} hasKey />}
            </div>
          </div>
        );
      })}
    </>
  );
}
