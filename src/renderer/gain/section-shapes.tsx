import type { PointerEvent } from "react";
import type { Section, Vertex } from "../../shared/domain/section.ts";
import { type Edge, edgesOf } from "../../shared/domain/section-editing.ts";
import { provinceColour } from "../../shared/present/quantities.ts";
import { Clipped, type Frame } from "./section-frame.tsx";

interface SectionShapesProps {
  frame: Frame;
  section: Section;
  /** The corners so far of a body that is being drawn. */
  sketch: Vertex[];
  pickedBody: number;
  pickedVertex: number | null;
  onPickBody(index: number): void;
  onPressEdge(event: PointerEvent, edge: Edge): void;
  onPressVertex(event: PointerEvent, index: number): void;
}

/** Vertices lie over edges, and edges over bodies, so that the smaller thing takes the pointer. */
export function SectionShapes(props: SectionShapesProps) {
  const { frame, section, sketch, pickedBody, pickedVertex, onPickBody, onPressEdge, onPressVertex } = props;
  const pixels = (vertices: Vertex[]) =>
    vertices.map(([distance, depth]) => `${frame.x(distance)},${frame.y(depth)}`).join(" ");
  return (
    <Clipped frame={frame} top={frame.top}>
      {section.bodies.map(({ corners }, index) => (
        <polygon
          key={index}
          className={index === pickedBody ? "body picked" : "body"}
          points={pixels(corners.map((corner) => section.vertices[corner]))}
          fill={provinceColour(index + 1)}
          onPointerUp={() => onPickBody(index)}
        />
      ))}
      {edgesOf(section).map((edge) => (
        <polyline
          key={String(edge)}
          className="edge"
          points={pixels(edge.map((corner) => section.vertices[corner]))}
          onPointerDown={(event) => onPressEdge(event, edge)}
        />
      ))}
      <polyline className="sketch" points={pixels(sketch)} />
      {sketch.map(([distance, depth], index) => (
        <circle key={index} className="sketch" cx={frame.x(distance)} cy={frame.y(depth)} r={3} />
      ))}
      {section.vertices.map(([distance, depth], index) => (
        <circle
          key={index}
          className={index === pickedVertex ? "vertex picked" : "vertex"}
          cx={frame.x(distance)}
          cy={frame.y(depth)}
          r={4.5}
          onPointerDown={(event) => onPressVertex(event, index)}
        />
      ))}
    </Clipped>
  );
}
