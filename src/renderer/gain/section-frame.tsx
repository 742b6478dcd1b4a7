import { extent, nice, ticks } from "d3-array";
import { type ReactNode, type RefObject, useLayoutEffect, useState } from "react";
import type { ProfileCurves, ProfileStation } from "../../shared/domain/gain.ts";
import type { Section, Vertex } from "../../shared/domain/section.ts";
import type { SectionView } from "../../shared/present/section-view.ts";
import { formatTick } from "../../shared/text.ts";

const MARGINS = { left: 56, right: 16, top: 10, bottom: 34, between: 22 };
/** Pixels within which a point snaps to the ground. */
const SNAP = 6;
const RIM = 6;

export function useSize(element: RefObject<Element | null>): [number, number] {
  const [size, setSize] = useState<[number, number]>([800, 300]);
  useLayoutEffect(() => {
    const measure = () => setSize([element.current?.clientWidth ?? 0, element.current?.clientHeight ?? 0]);
    const observer = new ResizeObserver(measure);
    measure();
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** It follows the stored section, and so holds still while a vertex is dragged. */
export function wholeViewOf({ vertices }: Section, length: number): SectionView {
  // Bodies may run far past the profile's ends, to stand for layers without end; a tenth of its length is shown.
  const [nearest = 0, farthest = 0] = extent(vertices, ([distance]) => distance);
  const [from, to] = [Math.max(Math.min(nearest, 0), -length / 10), Math.min(Math.max(farthest, length), 1.1 * length)];
  const [highest = 0, deepest = 0] = extent(vertices, ([, depth]) => depth);
  const [shallow, deep] = nice(Math.min(highest, 0), Math.max(1.2 * deepest, deepest > 0 ? 0.5 : 6), 6);
  return { from, to, shallow, deep };
}

/** Between km and pixels. */
export function createFrame({ from, to, shallow, deep }: SectionView, [width, height]: [number, number]) {
  const [left, right, bottom] = [MARGINS.left, width - MARGINS.right, height - MARGINS.bottom];
  const curveBottom = MARGINS.top + 0.36 * (bottom - MARGINS.top);
  const top = curveBottom + MARGINS.between;
  const y = (depth: number) => top + ((depth - shallow) / (deep - shallow)) * (bottom - top);
  const round = (kilometres: number) => Math.round(1000 * kilometres) / 1000;
  return {
    ...{ left, right, top, bottom, curveTop: MARGINS.top, curveBottom, from, to, shallow, deep, y },
    x: (distance: number) => left + ((distance - from) / (to - from)) * (right - left),
    vertexAt(pixelX: number, pixelY: number): Vertex {
      const distance = from + ((pixelX - left) / (right - left)) * (to - from);
      const depth = shallow + ((pixelY - top) / (bottom - top)) * (deep - shallow);
      return [round(distance), Math.abs(pixelY - y(0)) < SNAP ? 0 : round(Math.max(depth, shallow))];
    },
  };
}

export type Frame = ReturnType<typeof createFrame>;

/** Cuts off what lies outside the frame, below `top`. The rim lets a vertex on the frame's edge show whole. */
export function Clipped({ frame, top, children }: { frame: Frame; top: number; children: ReactNode }) {
  const [x, y] = [frame.left - RIM, top - RIM];
  const [width, height] = [Math.max(frame.right + RIM - x, 0), Math.max(frame.bottom + RIM - y, 0)];
  return (
    <svg role="presentation" {...{ x, y, width, height }} viewBox={`${x} ${y} ${width} ${height}`}>
      {children}
    </svg>
  );
}

/** The axes of the section, the local effect above it on the same distances, and the stations on the ground. */
export function Backdrop({
  frame,
  curves,
  stations,
}: {
  frame: Frame;
  curves: ProfileCurves;
  stations: ProfileStation[];
}) {
  const { left, right, top, bottom, curveTop, curveBottom, x, y } = frame;
  const [least, most] = nice(Math.min(...curves.local, -1), Math.max(...curves.local, 0), 3);
  const effectY = (value: number) => curveTop + ((most - value) / (most - least)) * (curveBottom - curveTop);
  const rows = [
    ...ticks(least, most, 3).map((tick) => [tick, effectY(tick)]),
    ...ticks(frame.shallow, frame.deep, 5).map((tick) => [tick, y(tick)]),
  ];
  return (
    <g className="backdrop">
      {ticks(frame.from, frame.to, (right - left) / 90).map((tick) => (
        <g key={tick}>
          <path className="grid" d={`M${x(tick)},${curveTop}V${curveBottom}M${x(tick)},${top}V${bottom}`} />
          <text x={x(tick)} y={bottom + 14}>
            {formatTick(tick)}
          </text>
        </g>
      ))}
      {rows.map(([tick, at]) => (
        <g key={at}>
          <path className="grid" d={`M${left},${at}H${right}`} />
          <text className="end" x={left - 8} y={at + 4}>
            {formatTick(tick)}
          </text>
        </g>
      ))}
      <Clipped frame={frame} top={curveTop}>
        <polyline
          className="effect"
          points={curves.distances.map((distance, index) => `${x(distance)},${effectY(curves.local[index])}`).join(" ")}
        />
        {frame.shallow <= 0 && (
          <>
            <path className="ground" d={`M${left},${y(0)}H${right}`} />
            <path
              className="stations"
              d={stations.map(({ distance }) => `M${x(distance)},${y(0) - 3}l-4,-8h8Z`).join("")}
            />
          </>
        )}
      </Clipped>
      <text x={(left + right) / 2} y={bottom + 29}>
        Distance along the profile, km
      </text>
      <text transform={`translate(14,${(top + bottom) / 2}) rotate(-90)`}>Depth, km</text>
      <text transform={`translate(14,${(curveTop + curveBottom) / 2}) rotate(-90)`}>Effect, mGal</text>
    </g>
  );
}
