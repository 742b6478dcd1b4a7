import { colourBlocks, isOpenSea } from "../../../shared/present/colours.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import { QUANTITIES, type QuantityName } from "../../../shared/present/quantities.ts";
import type { ReportInput } from "../input.ts";
import { createFrame, MapDrawing, reachesBeyondRegion, stationDots } from "../map-drawing.tsx";

const MAPPED: QuantityName[] = [
  "role",
  "method",
  "bouguer",
  "bouguerError",
  "freeAir",
  "freeAirError",
  "elevation",
  "residual",
];

export function Maps(input: ReportInput) {
  const { contents, result, stations } = input;
  const frame = createFrame(input);
  const blocks = result.blocks.filter((block) => !isOpenSea(block));
  return (
    <>
      <p className="quiet">
        {stations.height.length > 0 && "Dots on the first map are stations. "}
        {contents.provinces.length > 0 && "Solid lines on land are province boundaries. "}
        {reachesBeyondRegion(result) && "The dashed frame is the region; the data outside it are also used. "}
        Sea blocks far from data are left uncoloured. Colour scales span the 1st to the 99th percentile.
      </p>
      <div className="figures">
        {MAPPED.map((name) => {
          const { legend, colourOf } = colourBlocks(QUANTITIES[name], blocks, contents.provinces);
          const dots = name === "role" ? stationDots(input, frame) : undefined;
          return (
            <figure key={name}>
              <MapDrawing title={legend.title} frame={frame} blocks={blocks} colourOf={colourOf} dots={dots} />
              <MapLegend legend={legend} />
            </figure>
          );
        })}
      </div>
    </>
  );
}
