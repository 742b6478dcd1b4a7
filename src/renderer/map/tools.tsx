import type { LucideIcon } from "lucide-react";
import type { Coordinate } from "ol/coordinate.js";
import { LineString, Polygon } from "ol/geom.js";
import DragBox from "ol/interaction/DragBox.js";
import Draw from "ol/interaction/Draw.js";
import type Interaction from "ol/interaction/Interaction.js";
import { unByKey } from "ol/Observable.js";
import { useEffect, useEffectEvent } from "react";
import type { Outline, Position } from "../../shared/domain/geometry.ts";
import { extendsSelection } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { useMap } from "./map-context.ts";

export interface Tool<Name> {
  name: Name;
  label: string;
  icon: LucideIcon;
  /** How to use it, shown on the map while it is in hand. */
  hint: string;
  /** Why it cannot be used now. */
  unavailable?: string | false;
}

interface ToolButtonsProps<Name> {
  tools: Tool<Name>[];
  current: Name;
  onChange(name: NoInfer<Name>): void;
}

export function ToolButtons<Name extends string>({ tools, current, onChange }: ToolButtonsProps<Name>) {
  return (
    <div className="tool-buttons">
      {tools.map(({ name, label, icon, hint, unavailable }) => (
        <Button
          key={name}
          look="quiet"
          icon={icon}
          aria-pressed={name === current}
          disabled={Boolean(unavailable)}
          title={unavailable || hint}
          onClick={() => onChange(name)}
        >
          <span>{label}</span>
        </Button>
      ))}
    </div>
  );
}

export function ToolHint({ children }: { children: string }) {
  return <p className="map-hint overlay">{children}</p>;
}

/** Pass a memoised interaction, or one made inside an effect. */
export function attach(map: ReturnType<typeof useMap>["map"], interaction: Interaction): () => void {
  map.addInteraction(interaction);
  return () => void map.removeInteraction(interaction);
}

export function ClickTool({ onClick }: { onClick(position: Position, isExtending: boolean): void }) {
  const { map, frame } = useMap();
  const handle = useEffectEvent(onClick);
  useEffect(() => {
    const key = map.on("click", ({ coordinate, originalEvent }) =>
      handle(frame.toDegrees(coordinate), extendsSelection(originalEvent)),
    );
    return () => unByKey(key);
  }, [map, frame]);
  return null;
}

export function BoxTool({ onBox }: { onBox(outline: Outline, isExtending: boolean): void }) {
  const { map, frame } = useMap();
  const handle = useEffectEvent(onBox);
  useEffect(() => {
    const box = new DragBox({ className: "drag-box", minArea: 9 });
    box.on("boxend", ({ mapBrowserEvent }) =>
      handle(
        frame.outlineOf([box.getGeometry().getCoordinates()]),
        mapBrowserEvent !== null && extendsSelection(mapBrowserEvent.originalEvent),
      ),
    );
    return attach(map, box);
  }, [map, frame]);
  return null;
}

const SKETCH_STYLE = {
  "stroke-color": "#e6007e",
  "stroke-width": 2,
  "fill-color": "#e6007e22",
  "circle-radius": 4,
  "circle-fill-color": "#e6007e",
};

/** The points of a line being sketched, without the last, which follows the pointer. */
function placedPoints(draw: Draw): Coordinate[] {
  const features = draw.getOverlay().getSource()?.getFeatures() ?? [];
  const line = features.map((feature) => feature.getGeometry()).find((geometry) => geometry instanceof LineString);
  return line?.getCoordinates().slice(0, -1) ?? [];
}

interface DrawToolProps {
  shape: "Polygon" | "LineString";
  /** It finishes by itself at this many. */
  mostPoints?: number;
  onDrawn(points: Position[]): void;
}

/**
 * Click by click. A double click or Enter finishes, Backspace takes back a point, and Escape gives up.
 * Without a mouse, the arrow keys move the map under a cross, and Space puts a point there.
 */
export function DrawTool({ shape, mostPoints, onDrawn }: DrawToolProps) {
  const { map, frame } = useMap();
  const handle = useEffectEvent(onDrawn);
  useEffect(() => {
    const draw = new Draw({ type: shape, style: SKETCH_STYLE, stopClick: true, maxPoints: mostPoints });
    draw.on("drawend", ({ feature }) => {
      const geometry = feature.getGeometry();
      let points: Coordinate[] = [];
      if (geometry instanceof Polygon) [points] = geometry.getCoordinates();
      if (geometry instanceof LineString) points = geometry.getCoordinates();
      if (points.length >= (shape === "Polygon" ? 4 : 2)) handle(points.map(frame.toDegrees));
    });
    const addCentre = () => {
      const centre = map.getView().getCenter();
      if (!centre) return;
      const placed = placedPoints(draw);
      if (placed.length + 1 !== mostPoints) return draw.appendCoordinates([centre]);
      // Draw finishes cleanly at its last point only on a click.
      draw.abortDrawing();
      handle([...placed, centre].map(frame.toDegrees));
    };
    const keys: Record<string, () => void> = {
      " ": addCentre,
      Enter: () => draw.finishDrawing(),
      Backspace: () => draw.removeLastPoint(),
      Escape: () => draw.abortDrawing(),
    };
    const onKey = (event: KeyboardEvent) => keys[event.key]?.();
    const target = map.getTargetElement();
    const takeFocus = () => target?.focus({ preventScroll: true });
    draw.on("drawstart", takeFocus);
    target?.addEventListener("keydown", onKey);
    const detach = attach(map, draw);
    return () => {
      target?.removeEventListener("keydown", onKey);
      detach();
    };
  }, [map, frame, shape, mostPoints]);
  return (
    <div className="map-cross">
      <p className="overlay">Arrow keys move the map; Space puts a point at the cross.</p>
    </div>
  );
}
