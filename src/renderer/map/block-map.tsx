import { Lasso, MousePointer2, SquareDashed } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { blockAt, blockDegrees, idOfBlock } from "../../shared/domain/blocks.ts";
import { containsTest, type Outline, type Position } from "../../shared/domain/geometry.ts";
import { fieldsOf } from "../../shared/domain/records.ts";
import type { BlockResult, Results } from "../../shared/domain/results.ts";
import { type BlockColouring, colourBlocks, isOpenSea } from "../../shared/present/colours.ts";
import { createFormatter, fieldQuantity, QUANTITIES, type Quantity, titleOf } from "../../shared/present/quantities.ts";
import { useContents } from "../state/session.ts";
import { select, useView } from "../state/view.ts";
import { Checkbox, Select } from "../ui/fields.tsx";
import { useTheme } from "../ui/use-theme.ts";
import { usePainter } from "./map-context.ts";
import { MapView } from "./map-view.tsx";
import { ProvinceBoundaries } from "./outline-layer.tsx";
import { blocksPainter, selectionPainter } from "./painters.ts";
import { StationLayer } from "./station-layer.tsx";
import { BoxTool, ClickTool, DrawTool, type Tool, ToolButtons, ToolHint } from "./tools.tsx";

type ToolName = "click" | "box" | "polygon";

const TOOLS: Tool<ToolName>[] = [
  { name: "click", label: "Click", icon: MousePointer2, hint: "Click a block to select it; Shift adds. Drag to pan." },
  { name: "box", label: "Box", icon: SquareDashed, hint: "Drag a box round the blocks' centres; Shift adds." },
  { name: "polygon", label: "Polygon", icon: Lasso, hint: "Click round the blocks' centres; double-click to finish." },
];

interface BlockMapProps {
  result: Results;
  /** What it shows at first. The analyst may pick any other. */
  quantity: Quantity;
  showsStations?: boolean;
  /** Leaves out the blocks outside the region, which serve only as control. */
  isOfRegion?: boolean;
  /** A province to outline boldly. */
  provinceId?: string;
  /** Further layers. */
  children?: ReactNode;
}

const OF_ONE_METHOD: Quantity[] = [QUANTITIES.crossed, QUANTITIES.distant];

function useQuantities(initial: Quantity): Quantity[] {
  const { grids, models, sources } = useContents();
  return useMemo(() => {
    const hasChecks = sources.some((source) => source.use === "check");
    const standard: Quantity[] = Object.values(QUANTITIES).filter(
      (quantity) => !OF_ONE_METHOD.includes(quantity) && (hasChecks || quantity !== QUANTITIES.miss),
    );
    const fields = fieldsOf({ grids, models }).map(({ id, name }) => fieldQuantity(id, name));
    const offered = [...standard, ...fields];
    return offered.some(({ label }) => label === initial.label) ? offered : [initial, ...offered];
  }, [initial, grids, models, sources]);
}

export function BlockMap(props: BlockMapProps) {
  const { result, quantity: initial, showsStations = false, isOfRegion, provinceId, children } = props;
  const { provinces } = useContents();
  const quantities = useQuantities(initial);
  const [label, setLabel] = useState<string | null>(null);
  const quantity = quantities.find((candidate) => candidate.label === label) ?? initial;
  const [tool, setTool] = useState<ToolName>("click");
  const [withStations, setWithStations] = useState(showsStations);
  const [withSea, setWithSea] = useState(false);

  const mapped = useMemo(() => result.blocks.filter((block) => block.inRegion || !isOfRegion), [result, isOfRegion]);
  const blocks = useMemo(() => mapped.filter((block) => withSea || !isOpenSea(block)), [mapped, withSea]);
  const colouring = useMemo(() => colourBlocks(quantity, blocks, provinces), [quantity, blocks, provinces]);
  const byId = useMemo(() => new Map(mapped.map((block) => [block.id, block])), [mapped]);
  const blockUnder = (position: Position) => byId.get(idOfBlock(blockAt(result.size, ...position)));
  const describe = (position: Position) => {
    const block = blockUnder(position);
    const text = block && createFormatter(quantity, provinces)(block);
    return text ? `${text} ${"unit" in quantity ? quantity.unit : ""}` : null;
  };
  const selectAt = (position: Position, isExtending: boolean) => {
    const block = blockUnder(position);
    select("blocks", block ? [block.id] : [], isExtending ? "toggle" : "replace");
  };
  const selectWithin = (outline: Outline, isExtending = false) => {
    const contains = containsTest(outline);
    const ids = blocks.filter((block) => contains(block.longitude, block.latitude)).map((block) => block.id);
    select("blocks", ids, isExtending ? "add" : "replace");
  };

  const choices = quantities.map((each) => [each.label, titleOf(each)] as const);
  const toolbar = (
    <>
      <ToolButtons tools={TOOLS} current={tool} onChange={setTool} />
      <Select aria-label="Colour blocks by" value={quantity.label} choices={choices} onChange={setLabel} />
      <Checkbox label="Stations" checked={withStations} onChange={setWithStations} />
      <Checkbox label="Sea" checked={withSea} onChange={setWithSea} />
    </>
  );
  const opacity = quantity.scale === "categorical" ? 0.62 : 0.92;
  return (
    <MapView toolbar={toolbar} legend={colouring.legend} describe={describe} isOfRegion={isOfRegion}>
      <BlockLayers result={result} blocks={blocks} colouring={colouring} opacity={opacity} provinceId={provinceId} />
      {withStations && <StationLayer />}
      {children}
      {tool === "click" && <ClickTool onClick={selectAt} />}
      {tool === "box" && <BoxTool onBox={selectWithin} />}
      {tool === "polygon" && <DrawTool shape="Polygon" onDrawn={(ring) => selectWithin([[ring]])} />}
      {tool !== "click" && <ToolHint>{TOOLS.find(({ name }) => name === tool)?.hint ?? ""}</ToolHint>}
    </MapView>
  );
}

interface BlockLayersProps {
  result: Results;
  blocks: BlockResult[];
  colouring: BlockColouring;
  opacity: number;
  provinceId?: string;
}

function BlockLayers({ result, blocks, colouring, opacity, provinceId }: BlockLayersProps) {
  const theme = useTheme();
  const selection = useView((view) => view.blocks);
  const side = blockDegrees(result.size);
  const selected = useMemo(() => result.blocks.filter((block) => selection.has(block.id)), [result, selection]);
  usePainter(
    "blocks",
    useMemo(() => blocksPainter(blocks, side, colouring.colourOf, opacity), [blocks, side, colouring, opacity]),
  );
  usePainter(
    "selection",
    useMemo(() => selectionPainter(selected, side, theme), [selected, side, theme]),
  );
  return <ProvinceBoundaries boldId={provinceId} />;
}
