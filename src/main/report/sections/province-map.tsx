import { least, mean } from "d3-array";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { colourBlocks, isOpenSea } from "../../../shared/present/colours.ts";
import { QUANTITIES } from "../../../shared/present/quantities.ts";
import type { ReportInput } from "../input.ts";
import { MapDrawing } from "../map-drawing.tsx";
import { createFrame } from "../map-frame.ts";

/** The block nearest to their centre, which for a bent province may itself lie outside. */
function middleOf(blocks: BlockResult[]): BlockResult | undefined {
  const longitude = mean(blocks, (block) => block.longitude) ?? 0;
  const latitude = mean(blocks, (block) => block.latitude) ?? 0;
  return least(blocks, (block) => Math.hypot(block.longitude - longitude, block.latitude - latitude));
}

/** Each province bears its place among the derivations, of which the whole region's is number 0. */
export function ProvinceMap(input: ReportInput) {
  const { derivations } = input.nogap;
  const blocks = input.nogap.blocks.filter((block) => !isOpenSea(block));
  const { colourOf } = colourBlocks(QUANTITIES.province, blocks, input.contents.provinces);
  const byProvince = Map.groupBy(blocks, (block) => block.provinceId);
  const labels = derivations.flatMap(({ id }, number) => {
    const middle = middleOf(byProvince.get(id) ?? []);
    return middle ? [{ text: String(number), longitude: middle.longitude, latitude: middle.latitude }] : [];
  });
  return (
    <figure className="alone">
      <MapDrawing
        title="Provinces"
        frame={createFrame(input)}
        blocks={blocks}
        colourOf={colourOf}
        labels={labels}
        isFaint
      />
      <figcaption>The blocks of each province, numbered as in the table</figcaption>
    </figure>
  );
}
