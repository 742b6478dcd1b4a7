import { MousePointer2, PenTool, Square } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type PointerEvent, useRef, useState } from "react";
import type { ProfileCurves, ProfileResult } from "../../shared/domain/gain.ts";
import type { Section, Vertex } from "../../shared/domain/section.ts";
import {
  addBody,
  type Edge,
  edgesOf,
  moveVertex,
  removeVertex,
  splitEdge,
} from "../../shared/domain/section-editing.ts";
import { provinceColour } from "../../shared/present/quantities.ts";
import { ExportDrawingButton } from "../exporting/export-image.tsx";
import { type Tool, ToolButtons } from "../map/tools.tsx";
import { Button } from "../ui/button.tsx";
import { Backdrop, Clipped, createFrame, useSize, wholeViewOf } from "./section-frame.tsx";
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
  const pixels = (vertices: Vertex[]) =>
    vertices.map(([distance, depth]) => `${frame.x(distance)},${frame.y(depth)}`).join(" ");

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

  /** A box in the middle of the section, for those who would rather type its corners than draw them. */
  function addBox() {
    const [near, far] = [0.4, 0.6].map((share) => Number((share * profile.length).toFixed(1)));
    const top = Math.max(0, ...stored.vertices.map(([, depth]) => depth));
    onCommit(
      addBody(stored, [
        [near, top],
        [far, top],
        [far, top + 2],
        [near, top + 2],
      ]),
    );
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
    const steps: Record<string, Vertex> = {
      ArrowLeft: [-1, 0],
      ArrowRight: [1, 0],
      ArrowUp: [0, -1],
      ArrowDown: [0, 1],
    };
    const { vertex } = picked;
    if (event.key === "Enter") finishSketch();
    else if (event.key === "Escape") abandonSketch();
    else if (event.ctrlKey || event.metaKey) return;
    else if (event.key === "+" || event.key === "=") zoomIn();
    else if (event.key === "-") zoomOut();
    else if (vertex === null || !section.vertices[vertex]) {
      if (!(event.key in steps)) return;
      pan(steps[event.key][0] / 10, steps[event.key][1] / 10);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      onCommit(removeVertex(section, vertex));
      onPick({ ...picked, vertex: null });
    } else if (event.key in steps) {
      const [[distance, depth], [across, down]] = [section.vertices[vertex], steps[event.key]];
      const nudged = [
        distance + (across * (frame.to - frame.from)) / 200,
        Math.max(depth + (down * (frame.deep - frame.shallow)) / 100, frame.shallow),
      ];
      onPreview(moveVertex(section, vertex, [Number(nudged[0].toFixed(3)), Number(nudged[1].toFixed(3))]));
    } else return;
    event.preventDefault();
  }

  const changeTool = (name: ToolName) => {
    abandonSketch();
    setTool(name);
  };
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
          onKeyUp={(event) =>
            event.key.startsWith("Arrow") && tool === "move" && section !== stored && onCommit(section)
          }
        >
          <Backdrop frame={frame} curves={curves} stations={profile.stations} />
          <Clipped frame={frame} top={frame.top}>
            {section.bodies.map(({ corners }, index) => (
              <polygon
                key={index}
                className={index === picked.body ? "body picked" : "body"}
                points={pixels(corners.map((corner) => section.vertices[corner]))}
                fill={provinceColour(index + 1)}
                onPointerUp={() => tool === "move" && onPick({ body: index, vertex: null })}
              />
            ))}
            {edgesOf(section).map((edge) => (
              <polyline
                key={String(edge)}
                className="edge"
                points={pixels(edge.map((corner) => section.vertices[corner]))}
                onPointerDown={(event) => pressEdge(event, edge)}
              />
            ))}
            <polyline className="sketch" points={pixels(sketch)} />
            {sketch.map(([distance, depth], index) => (
              <circle key={index} className="sketch" cx={frame.x(distance)} cy={frame.y(depth)} r={3} />
            ))}
            {section.vertices.map(([distance, depth], index) => (
              <circle
                key={index}
                className={index === picked.vertex ? "vertex picked" : "vertex"}
                cx={frame.x(distance)}
                cy={frame.y(depth)}
                r={4.5}
                onPointerDown={(event) => pressVertex(event, index, section)}
              />
            ))}
          </Clipped>
        </svg>
      </div>
    </section>
  );
}
