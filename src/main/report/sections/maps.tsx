import { colourBlocks, isOpenSea } from "../../../shared/present/colours.ts";
import { MapLegend } from "../../../shared/present/legend.tsx";
import { QUANTITIES, type QuantityName } from "../../../shared/present/quantities.ts";
import type { ReportInput } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { createFrame, createRegionFrame, reachesBeyondRegion, stationDots } from "../map-frame.ts";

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

/** These show the data, wherever they lie. The others show the results, and so only the region. */
const OF_ALL_DATA: QuantityName[] = ["role", "residual"];

export function Maps(input: ReportInput) {
  const { contents, result, stations } = input;
  return (
    <>
      <p className="quiet">
        {stations.height.length > 0 && "Dots on the first map are stations. "}
        {contents.provinces.length > 0 && "Solid lines on land are province boundaries. "}
        {reachesBeyondRegion(result) &&
          "The first and the last map take in the data outside the region, which are also used; its frame is dashed. "}
        Sea blocks far from data are left uncoloured. Colour scales span the 1st to the 99th percentile.
      </p>
      <div className="figures">
        {MAPPED.map((name) => (
          <QuantityMap key={name} input={input} name={name} />
        ))}
      </div>
    </>
  );
}

function QuantityMap({ input, name }: { input: ReportInput; name: QuantityName }) {
  const isOfAllData = OF_ALL_DATA.includes(name);
  const frame = isOfAllData ? createFrame(input) : createRegionFrame(input);
  const blocks = input.result.blocks.filter((block) => (isOfAllData || block.inRegion) && !isOpenSea(block));
  const { legend, colourOf } = colourBlocks(QUANTITIES[name], blocks, input.contents.provinces);
  const stations = name === "role" && { dots: stationDots(input, frame), isFaint: true };
  return (
    <figure>
      <MapDrawing title={legend.title} frame={frame} blocks={blocks} colourOf={colourOf} {...stations} />
      <MapLegend legend={legend} />
    </figure>
  );
}
