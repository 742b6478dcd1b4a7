import type { NextStations } from "../../../shared/domain/method-results.ts";
import {
  describeBestPlace,
  NEXT_STATIONS_SUMMARY,
  nextStationsTable,
  reductionQuantity,
} from "../../../shared/present/auto.ts";
import { colourBlocks } from "../../../shared/present/colours.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import { createFrame, MapDrawing } from "../map-drawing.tsx";
import type { ReportInput } from "../report.tsx";
import { PlainTable } from "../table.tsx";

const MOST_LISTED = 10;

export function PlacesToMeasure({ input, nextStations }: { input: ReportInput; nextStations: NextStations }) {
  const { blocks } = input.result;
  const { legend, colourOf } = colourBlocks(reductionQuantity(nextStations), blocks, []);
  return (
    <>
      <p>
        {NEXT_STATIONS_SUMMARY} {describeBestPlace(nextStations)}
      </p>
      <div className="figures">
        <figure>
          <MapDrawing title={legend.title} frame={createFrame(input)} blocks={blocks} colourOf={colourOf} />
          <MapLegend legend={legend} />
        </figure>
        <div>
          <PlainTable
            table={nextStationsTable({ ...nextStations, ranked: nextStations.ranked.slice(0, MOST_LISTED) })}
          />
        </div>
      </div>
    </>
  );
}
