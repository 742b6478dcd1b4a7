import { MousePointer2, PenTool, Scissors, Spline } from "lucide-react";
import { MultiPolygon } from "ol/geom.js";
import Modify from "ol/interaction/Modify.js";
import Snap from "ol/interaction/Snap.js";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { createOutlineFinder, type Position, type Region } from "../../shared/domain/geometry.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { type OutlineKind, select, useSelected } from "../state/view.ts";
import { useMap } from "./map-context.ts";
import { MapView } from "./map-view.tsx";
import { type OutlineSource, useOutlineLayer } from "./outline-layer.tsx";
import { StationLayer } from "./station-layer.tsx";
import { attach, ClickTool, DrawTool, type Tool, ToolButtons, ToolHint } from "./tools.tsx";

type ToolName = "select" | "draw" | "reshape" | "split";

function toolsFor(kind: OutlineKind, count: number, selectedCount: number): Tool<ToolName>[] {
  const noun = kind === "provinces" ? "province" : "structure";
  const split: Tool<ToolName> = {
    name: "split",
    label: "Split",
    icon: Scissors,
    hint: "Click a line across the selected province; double-click or press Enter to finish.",
    unavailable: selectedCount !== 1 && "Select one province first.",
  };
  return [
    { name: "select", label: "Select", icon: MousePointer2, hint: `Click a ${noun} to select it; Shift adds.` },
    { name: "draw", label: "Draw", icon: PenTool, hint: "Click the corners; double-click or press Enter to finish." },
    {
      name: "reshape",
      label: "Reshape",
      icon: Spline,
      hint: "Drag a corner or an edge; Alt-click removes a corner. Shared boundaries move together.",
      unavailable: count === 0 && `Draw or import a ${noun} first.`,
    },
    ...(kind === "provinces" ? [split] : []),
  ];
}

/** A map on which provinces or structures are selected, drawn and reshaped. */
export function OutlineEditor({ kind, focus, children }: { kind: OutlineKind; focus?: Region; children?: ReactNode }) {
  const records = useContents()[kind];
  const selected = useSelected<{ id: string }>(kind, records);
  const [chosenTool, setTool] = useState<ToolName>("select");
  const idAt = useMemo(() => createOutlineFinder(records), [records]);
  const tools = toolsFor(kind, records.length, selected.length);
  const tool = tools.find(({ name, unavailable }) => name === chosenTool && !unavailable) ?? tools[0];

  const selectAt = (position: Position, isExtending: boolean) => {
    const id = idAt(...position);
    select(kind, id ? [id] : [], isExtending ? "toggle" : "replace");
  };
  const draw = async (ring: Position[]) => {
    const outcome = await act(`${kind}.draw`, { outline: [[ring]] });
    if (!outcome) return;
    select(kind, [outcome.answer.id]);
    setTool("select");
  };
  const split = async (line: Position[]) => {
    if (await act("provinces.split", { id: selected[0].id, line })) setTool("select");
  };
  const describe = (position: Position) => records.find(({ id }) => id === idAt(...position))?.name ?? null;

  return (
    <MapView
      focus={focus}
      toolbar={<ToolButtons tools={tools} current={tool.name} onChange={setTool} />}
      describe={describe}
    >
      <StationLayer />
      {tool.name === "select" && <ClickTool onClick={selectAt} />}
      {tool.name === "draw" && <DrawTool shape="Polygon" onDrawn={draw} />}
      {tool.name === "split" && <DrawTool shape="LineString" onDrawn={split} />}
      <EditableOutlines kind={kind} selected={selected} tool={tool.name} />
      {children}
      {tool.name !== "select" && <ToolHint>{tool.hint}</ToolHint>}
    </MapView>
  );
}

function EditableOutlines({ kind, selected, tool }: { kind: OutlineKind; selected: { id: string }[]; tool: ToolName }) {
  const { map } = useMap();
  // A refused change must be drawn as it was; a new set makes the layer anew from the project.
  const [refusals, setRefusals] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  const highlighted = useMemo(() => new Set(selected.map(({ id }) => id)), [selected, refusals]);
  const source = useOutlineLayer(useContents()[kind], { isProminent: true, highlighted });
  useReshaping(kind, tool === "reshape" ? source : null, setRefusals);
  // Added after the drawing tool, so that it sees the pointer first.
  useEffect(() => (tool === "draw" ? attach(map, new Snap({ source })) : undefined), [map, source, tool]);
  return null;
}

function useReshaping(
  kind: OutlineKind,
  source: OutlineSource | null,
  countRefusal: (update: (count: number) => number) => void,
): void {
  const { map, frame } = useMap();
  useEffect(() => {
    if (!source) return;
    const modify = new Modify({ source });
    modify.on("modifyend", async ({ features }) => {
      const shapes = features.getArray().flatMap((feature) => {
        const geometry = feature.getGeometry();
        return geometry instanceof MultiPolygon
          ? [{ id: String(feature.getId()), outline: frame.outlineOf(geometry.getCoordinates()) }]
          : [];
      });
      if (!(await act(`${kind}.reshape`, { shapes }))) countRefusal((count) => count + 1);
    });
    return attach(map, modify);
  }, [map, frame, kind, source, countRefusal]);
}
