import { MousePointer2, PenTool, Scissors, Spline } from "lucide-react";
import { MultiPolygon } from "ol/geom.js";
import Modify from "ol/interaction/Modify.js";
import Snap from "ol/interaction/Snap.js";
import { useEffect, useMemo, useState } from "react";
import { containsTest, type Position } from "../../shared/domain/geometry.ts";
import { useMap } from "../map/map-context.ts";
import { MapView } from "../map/map-view.tsx";
import { type ProvinceSource, useProvinceLayer } from "../map/province-layer.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { attach, ClickTool, DrawTool, type Tool, ToolButtons, ToolHint } from "../map/tools.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { select } from "../state/view.ts";
import { useSelectedProvinces } from "./selection.ts";

type ToolName = "select" | "draw" | "reshape" | "split";

export function ProvinceMap() {
  const { provinces } = useContents();
  const selected = useSelectedProvinces();
  const [chosenTool, setTool] = useState<ToolName>("select");
  const tests = useMemo(
    () => provinces.map((province) => ({ province, contains: containsTest(province.outline) })),
    [provinces],
  );
  const provinceAt = (position: Position) => tests.findLast(({ contains }) => contains(...position))?.province;

  const tools: Tool<ToolName>[] = [
    { name: "select", label: "Select", icon: MousePointer2, hint: "Click a province to select it; Shift adds." },
    { name: "draw", label: "Draw", icon: PenTool, hint: "Click the corners; double-click or press Enter to finish." },
    {
      name: "reshape",
      label: "Reshape",
      icon: Spline,
      hint: "Drag a corner or an edge; Alt-click removes a corner. Shared boundaries move together.",
      unavailable: provinces.length === 0 && "Draw or import a province first.",
    },
    {
      name: "split",
      label: "Split",
      icon: Scissors,
      hint: "Click a line across the selected province; double-click or press Enter to finish.",
      unavailable: selected.length !== 1 && "Select one province first.",
    },
  ];
  const tool = tools.find(({ name, unavailable }) => name === chosenTool && !unavailable) ?? tools[0];

  const selectAt = (position: Position, isExtending: boolean) => {
    const province = provinceAt(position);
    select("provinces", province ? [province.id] : [], isExtending ? "toggle" : "replace");
  };
  const draw = async (ring: Position[]) => {
    const outcome = await act("provinces.draw", { outline: [[ring]] });
    if (!outcome) return;
    select("provinces", [outcome.answer.id]);
    setTool("select");
  };
  const split = async (line: Position[]) => {
    if (await act("provinces.split", { id: selected[0].id, line })) setTool("select");
  };

  return (
    <MapView
      toolbar={<ToolButtons tools={tools} current={tool.name} onChange={setTool} />}
      describe={(position) => provinceAt(position)?.name ?? null}
    >
      <StationLayer />
      {tool.name === "select" && <ClickTool onClick={selectAt} />}
      {tool.name === "draw" && <DrawTool shape="Polygon" onDrawn={draw} />}
      {tool.name === "split" && <DrawTool shape="LineString" onDrawn={split} />}
      <EditableProvinces tool={tool.name} />
      {tool.name !== "select" && <ToolHint>{tool.hint}</ToolHint>}
    </MapView>
  );
}

function EditableProvinces({ tool }: { tool: ToolName }) {
  const { map } = useMap();
  const selected = useSelectedProvinces();
  // A refused change must be drawn as it was; a new set makes the layer anew from the project.
  const [refusals, setRefusals] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  const highlighted = useMemo(() => new Set(selected.map((province) => province.id)), [selected, refusals]);
  const source = useProvinceLayer({ isProminent: true, highlighted });
  useReshaping(tool === "reshape" ? source : null, setRefusals);
  // Added after the drawing tool, so that it sees the pointer first.
  useEffect(() => (tool === "draw" ? attach(map, new Snap({ source })) : undefined), [map, source, tool]);
  return null;
}

function useReshaping(source: ProvinceSource | null, countRefusal: (update: (count: number) => number) => void): void {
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
      if (!(await act("provinces.reshape", { shapes }))) countRefusal((count) => count + 1);
    });
    return attach(map, modify);
  }, [map, frame, source, countRefusal]);
}
