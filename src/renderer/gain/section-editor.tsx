import { MousePointer2, PenTool, Square } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type PointerEvent, useRef, useState } from "react";
import type { ProfileCurves, ProfileResult } from "../../shared/domain/gain.ts";
import type { Section, Vertex } from "../../shared/domain/section.ts";
import { addBody, type Edge, moveVertex, removeVertex, splitEdge } from "../../shared/domain/section-editing.ts";
import { ExportDrawingButton } from "../exporting/export-image.tsx";
import { type Tool, ToolButtons } from "../map/tools.tsx";
import { Button } from "../ui/button.tsx";
import { Backdrop, createFrame, type Frame, useSize, wholeViewOf } from "./section-frame.tsx";
import { SectionShapes } from "./section-shapes.tsx";
import { useSectionZoom } from "./use-section-zoom.tsx";

type ToolName = "move" | "draw";

const TOOLS: Tool<ToolName>[] = [
  {
    name: "move",
    label: "Move",
    icon: MousePointer2,
    hint: "Drag a vertex, or an edge to add one. Delete removes a vertex.",
  },
  {
    name: "draw",
    label: "Draw a body",
    icon: PenTool,
    hint: "Click its corners, sharing vertices where it meets another; Enter finishes.",
  },
];

type Direction = [across: number, down: number];

const ARROWS = new Map<string, Direction>([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** By a small share of the view, and not above its top. Rounded to metres. */
function nudge([distance, depth]: Vertex, [across, down]: Direction, { from, to, shallow, deep }: Frame): Vertex {
  const newDistance = distance + (across * (to - from)) / 200;
  const newDepth = Math.max(depth + (down * (deep - shallow)) / 100, shallow);
  return [Number(newDistance.toFixed(3)), Number(newDepth.toFixed(3))];
}

/** A box halfway along and below every body, for those who would rather type its corners than draw them. */
function middleBox({ vertices }: Section, length: number): Vertex[] {
  const [near, far] = [0.4, 0.6].map((share) => Number((share * length).toFixed(1)));
  const top = Math.max(0, ...vertices.map(([, depth]) => depth));
  return [
    [near, top],
    [far, top],
    [far, top + 2],
    [near, top + 2],
  ];
}

export interface Picked {
  body: number;
  vertex: number | null;
}

interface SectionEditorProps {
  /** As stored, and as it is on screen while it is being changed. */
  stored: Section;
  section: Section;
  profile: ProfileResult;
  curves: ProfileCurves;
  picked: Picked;
  onPick(picked: Picked): void;
  /** Shows a change without storing it; null shows the stored section again. */
  onPreview(section: Section | null): void;
  onCommit(section: Section): void;
}

export function SectionEditor({
  stored,
  section,
  profile,
  curves,
  picked,
  onPick,
  onPreview,
  onCommit,
}: SectionEditorProps) {
  const canvas = useRef<SVGSVGElement>(null);
  const focus = picked.vertex === null ? undefined : section.vertices[picked.vertex];
  const { view, zoom, zoomIn, zoomOut, pan, buttons } = useSectionZoom(wholeViewOf(stored, profile.length), focus);
  const frame = createFrame(view, useSize(canvas));
  const [tool, setTool] = useState<ToolName>(stored.bodies.length === 0 ? "draw" : "move");
  const [sketch, setSketch] = useState<Vertex[]>([]);
  const dragged = useRef<number | null>(null);

  function placeOf({ clientX, clientY }: MouseEvent): Vertex {
    const box = canvas.current?.getBoundingClientRect() ?? new DOMRect();
    return frame.vertexAt(clientX - box.left, clientY - box.top);
  }

  function finishSketch() {
    if (sketch.length < 3) return;
    onCommit(addBody(section, sketch));
    onPick({ body: section.bodies.length, vertex: null });
    setSketch([]);
    setTool("move");
  }

  function addBox() {
    onCommit(addBody(stored, middleBox(stored, profile.length)));
    onPick({ body: stored.bodies.length, vertex: null });
    changeTool("move");
  }

  function addCorner(place: Vertex) {
    const isNear = ([distance, depth]: Vertex) =>
      Math.hypot(frame.x(distance) - frame.x(place[0]), frame.y(depth) - frame.y(place[1])) < 7;
    // A click on the first corner closes the body, and a double click lands on the last.
    if (sketch.some(isNear)) finishSketch();
    else setSketch([...sketch, place]);
  }

  function pressVertex(event: PointerEvent, index: number, within: Section) {
    event.stopPropagation();
    if (tool === "draw") return addCorner(within.vertices[index]);
    dragged.current = index;
    canvas.current?.setPointerCapture(event.pointerId);
    const owners = within.bodies.map(({ corners }) => corners.includes(index));
    onPick({ body: owners[picked.body] ? picked.body : owners.indexOf(true), vertex: index });
  }

  function pressEdge(event: PointerEvent, edge: Edge) {
    const split = splitEdge(section, edge, placeOf(event));
    onPreview(split);
    pressVertex(event, split.vertices.length - 1, split);
  }

  function drag(event: PointerEvent) {
    if (dragged.current !== null) onPreview(moveVertex(section, dragged.current, placeOf(event)));
    else if (tool === "move" && event.buttons === 1)
      pan(-event.movementX / (frame.right - frame.left), -event.movementY / (frame.bottom - frame.top));
  }

  function release() {
    if (dragged.current !== null && section !== stored) onCommit(section);
    dragged.current = null;
  }

  function abandonSketch() {
    setSketch([]);
    onPreview(null);
  }

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROWS.get(event.key);
    const { vertex } = picked;
    if (event.key === "Enter") finishSketch();
    else if (event.key === "Escape") abandonSketch();
    else if (event.ctrlKey || event.metaKey) return;
    else if (event.key === "+" || event.key === "=") zoomIn();
    else if (event.key === "-") zoomOut();
    else if (vertex === null || !section.vertices[vertex]) {
      if (!arrow) return;
      pan(arrow[0] / 10, arrow[1] / 10);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      onCommit(removeVertex(section, vertex));
      onPick({ ...picked, vertex: null });
    } else if (arrow) {
      onPreview(moveVertex(section, vertex, nudge(section.vertices[vertex], arrow, frame)));
    } else return;
    event.preventDefault();
  }

  /** An arrow that is held down makes one edit, and so one step of undo. */
  function onKeyUp(event: KeyboardEvent) {
    if (event.key.startsWith("Arrow") && tool === "move" && section !== stored) onCommit(section);
  }

  function changeTool(name: ToolName) {
    abandonSketch();
    setTool(name);
  }

  return (
    <section className="panel" aria-label="Cross-section">
      <header>
        <ToolButtons tools={TOOLS} current={tool} onChange={changeTool} />
        <Button
          look="quiet"
          icon={Square}
          title="Add a rectangular body, to reshape by dragging or typing"
          onClick={addBox}
        >
          Add a box
        </Button>
        <span className="path hint">{TOOLS.find(({ name }) => name === tool)?.hint}</span>
        <ExportDrawingButton noun="section" title="Cross-section and its local effect" />
        {buttons}
      </header>
      <div className="plot">
        <svg
          ref={canvas}
          className={`plot-canvas section-editor ${tool}`}
          role="application"
          aria-label="Section editor"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that finish and change a drawing
          tabIndex={0}
          onPointerDown={(event) => (tool === "draw" ? addCorner(placeOf(event)) : onPick({ ...picked, vertex: null }))}
          onPointerMove={drag}
          onWheel={(event) => zoom(2 ** (-event.deltaY / 300), placeOf(event))}
          onPointerUp={release}
          onKeyDown={onKeyDown}
          onKeyUp={onKeyUp}
        >
          <Backdrop frame={frame} curves={curves} stations={profile.stations} />
          <SectionShapes
            frame={frame}
            section={section}
            sketch={sketch}
            pickedBody={picked.body}
            pickedVertex={picked.vertex}
            onPickBody={(body) => tool === "move" && onPick({ body, vertex: null })}
            onPressEdge={pressEdge}
            onPressVertex={(event, index) => pressVertex(event, index, section)}
          />
        </svg>
      </div>
    </section>
  );
}
