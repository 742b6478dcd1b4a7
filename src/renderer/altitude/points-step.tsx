import { MapPin, Route } from "lucide-react";
import { useMemo, useState } from "react";
import type { Position } from "../../shared/domain/geometry.ts";
import { describeProblems, linePlot, pointsTable } from "../../shared/present/altitude-points.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { ClickTool, DrawTool, type Tool, ToolButtons, ToolHint } from "../map/tools.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { notify } from "../state/notices.ts";
import { Awaited } from "../ui/awaited.tsx";
import { TextField } from "../ui/fields.tsx";
import { Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { FieldMap } from "./field-map.tsx";
import { HeightField } from "./field-steps.tsx";
import { useAltitude, useAltitudeOptions } from "./use-altitude.ts";

const TOOLS: Tool<"point" | "line">[] = [
  { name: "point", label: "Add a point", icon: MapPin, hint: "Click to add a point." },
  { name: "line", label: "Flight line", icon: Route, hint: "Click along the line; double-click to finish." },
];

const rounded = (position: Position) => position.map((degrees) => Number(degrees.toFixed(4))) as Position;

function PlacesField({ label, name }: { label: string; name: "points" | "flightLine" }) {
  const [options, update] = useAltitudeOptions();
  const commit = (text: string) => {
    const lines = text.split("\n").filter((line) => line.trim() !== "");
    const rows = lines.map((line) =>
      line
        .trim()
        .replaceAll("−", "-")
        .split(/[\s,;]+/)
        .map(Number),
    );
    const bad = rows.findIndex((row) => row.length !== 2 || !row.every(Number.isFinite));
    if (bad < 0) return update({ [name]: rows });
    return notify("error", `“${lines[bad]}” is not a longitude and a latitude in decimal degrees.`);
  };
  const value = options[name].map((position) => position.join(", ")).join("\n");
  return <TextField label={label} value={value} placeholder="Longitude, latitude" multiline onCommit={commit} />;
}

export function PointsStep() {
  const [{ points, flightLine }, update] = useAltitudeOptions();
  const [tool, setTool] = useState<"point" | "line">("point");
  const field = useAltitude("altitude.field");
  const { value: continued } = useAltitude("altitude.points");
  const plot = useMemo(
    () => (continued?.line.some(({ problem }) => !problem) ? linePlot(continued.line) : null),
    [continued],
  );
  const lines = useMemo(
    () =>
      [...points.map((point) => [point]), ...(flightLine.length > 1 ? [flightLine] : [])].map(
        (path, index): MapLine => ({
          points: path,
          look: "selected",
          hasEnds: true,
          label: index < points.length ? String(index + 1) : undefined,
        }),
      ),
    [points, flightLine],
  );
  const controls = (
    <div className="section">
      <HeightField />
      <PlacesField label="Points, one a line" name="points" />
      <PlacesField label="Corners of the flight line" name="flightLine" />
      <Warnings warnings={describeProblems(continued?.line ?? [])} />
      <ExportButton what={{ kind: "points" }} noun="points" disabled={lines.length === 0} />
    </div>
  );
  const table = pointsTable("Points at altitude", [...(continued?.points ?? []), ...(continued?.line ?? [])]);
  return (
    <StepLayout
      title="Ask at points or along a line"
      guidance="Each point gets its own sum. Between the blocks' centres the error of integration is larger than on the map."
      equations={["continuation"]}
      controls={controls}
      table={<PlainTable table={table} hint="Click on the map, or type places in the inspector." />}
    >
      <div className={plot ? "columns map-and-plot" : "columns"}>
        <Awaited answer={field}>
          {(shown) => (
            <FieldMap
              field={shown}
              layer="values"
              toolbar={<ToolButtons tools={TOOLS} current={tool} onChange={setTool} />}
            >
              <LinesLayer lines={lines} />
              {tool === "point" && (
                <ClickTool onClick={(position) => update({ points: [...points, rounded(position)] })} />
              )}
              {tool === "line" && (
                <DrawTool shape="LineString" onDrawn={(path) => update({ flightLine: path.map(rounded) })} />
              )}
              <ToolHint>{TOOLS.find(({ name }) => name === tool)?.hint ?? ""}</ToolHint>
            </FieldMap>
          )}
        </Awaited>
        {plot && <PlotView plot={plot} subject="Altitude" />}
      </div>
    </StepLayout>
  );
}
