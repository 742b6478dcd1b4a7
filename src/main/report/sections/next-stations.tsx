import {
  describeBestPlace,
  NEXT_STATIONS_SUMMARY,
  nextStationsTable,
  reductionQuantity,
} from "../../../shared/present/auto.ts";
import { colourBlocks } from "../../../shared/present/colours.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import type { ReportInput } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { createRegionFrame } from "../map-frame.ts";
import { PlainTable } from "../table.tsx";

const MOST_LISTED = 10;

export function PlacesToMeasure(input: ReportInput) {
  const { nextStations } = input;
  if (!nextStations) return <p>The region has too few data, or too many blocks, for places to be ranked.</p>;
  const { blocks } = input.result;
  const { legend, colourOf } = colourBlocks(reductionQuantity(nextStations), blocks, []);
  const ranked = nextStations.ranked.slice(0, MOST_LISTED);
  const labels = ranked.map((place, index) => ({ ...place, text: String(index + 1) }));
  return (
    <>
      <p>
        {NEXT_STATIONS_SUMMARY} {describeBestPlace(nextStations)}
      </p>
      <div className="figures">
        <figure>
          <MapDrawing
            title={legend.title}
            frame={createRegionFrame(input)}
            blocks={blocks}
            colourOf={colourOf}
            labels={labels}
          />
          <MapLegend legend={legend} />
        </figure>
        <div>
          <PlainTable table={nextStationsTable({ ...nextStations, ranked })} />
        </div>
      </div>
    </>
  );
}
