import { encode } from "fast-png";
import type { ReactNode } from "react";
import { describeLatitude, describeLongitude } from "../../shared/domain/blocks.ts";
import { outlineOfRegion, type Position } from "../../shared/domain/geometry.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { coastsAndBorders } from "../../shared/present/coasts.ts";
import type { SurfaceDrawing } from "../../shared/present/contours.ts";
import { graticuleLines } from "../../shared/present/graticule.ts";
import { shadeRelief } from "../../shared/present/shading.ts";
import { LIGHT_THEME } from "../../shared/present/theme.ts";
import type { ReportBasis, ReportInput } from "./input.ts";
import { createFrame, createRegionFrame, type Frame, LARGEST, pathOf, reachesBeyondRegion } from "./map-frame.ts";

const MARGINS = { left: 44, bottom: 18, top: 6, right: 18 };

function pngOf(data: Uint8ClampedArray, width: number, height: number): string {
  return `data:image/png;base64,${Buffer.from(encode({ width, height, data })).toString("base64")}`;
}

function SurfaceLayer({
  surface: { pixels, width, height, region, segments },
  frame,
}: {
  surface: SurfaceDrawing;
  frame: Frame;
}) {
  const [left, top] = [frame.x(region.west), frame.y(region.north)];
  const size = { width: frame.x(region.east) - left, height: frame.y(region.south) - top };
  return (
    <>
      <image
        x={left}
        y={top}
        {...size}
        preserveAspectRatio="none"
        href={pngOf(pixels, width, height)}
        imageRendering={segments.length > 0 ? undefined : "pixelated"}
      />
      <path d={pathOf(segments, frame)} fill="none" stroke="#fff" strokeWidth={0.4} opacity={0.7} />
    </>
  );
}

function ReliefLayer({ input, frame, id }: { input: ReportBasis; frame: Frame; id?: string }) {
  const { region, width, height } = frame;
  const relief = input.reliefOf(region, Math.ceil(1.5 * width), Math.ceil(1.5 * height));
  const href = pngOf(shadeRelief(relief, false), relief.width, relief.height);
  return <image id={id} width={width} height={height} preserveAspectRatio="none" href={href} />;
}

function BoundaryLayer({ input, frame }: { input: ReportBasis; frame: Frame }) {
  const { coasts, borders } = coastsAndBorders();
  const provinceRings = input.contents.provinces.flatMap((province) => province.outline.flat());
  return (
    <g fill="none" strokeLinejoin="round">
      <path d={pathOf(borders, frame)} stroke={LIGHT_THEME.coast} strokeWidth={0.4} strokeDasharray="2 1.5" />
      <path d={pathOf(coasts, frame)} stroke={LIGHT_THEME.coast} strokeWidth={0.7} />
      <path
        d={pathOf(provinceRings, frame)}
        stroke={LIGHT_THEME.outline}
        strokeWidth={provinceRings.length > 20 ? 0.4 : 1}
      />
    </g>
  );
}

/** What the maps in `markup` have in common, drawn once for each frame and then referred to. */
export function MapLayers({ input, markup }: { input: ReportInput; markup: string }) {
  const frames = new Map([createFrame(input), createRegionFrame(input)].map((frame) => [frame.prefix, frame]));
  return [...frames.values()]
    .filter(({ prefix }) => markup.includes(`<use href="#${prefix}relief"`))
    .map((frame) => <FrameLayers key={frame.prefix} input={input} frame={frame} />);
}

function FrameLayers({ input, frame }: { input: ReportInput; frame: Frame }) {
  return (
    <svg width={0} height={0} aria-hidden="true" style={{ position: "absolute" }}>
      <defs>
        <ReliefLayer input={input} frame={frame} id={`${frame.prefix}relief`} />
        <g id={`${frame.prefix}lines`}>
          <BoundaryLayer input={input} frame={frame} />
          {frame.region !== input.result.region && reachesBeyondRegion(input.result) && (
            <path
              d={pathOf(outlineOfRegion(input.result.region).flat(), frame)}
              fill="none"
              stroke={LIGHT_THEME.text}
              strokeWidth={1.6}
              strokeDasharray="6 3"
            />
          )}
        </g>
      </defs>
    </svg>
  );
}

interface MapProps {
  title: string;
  frame: Frame;
  /** For a map of another place than the region, which draws its own relief and coasts. */
  elsewhere?: ReportBasis;
  blocks?: BlockResult[];
  colourOf?(block: BlockResult): string | null;
  /** Lets the relief show through the blocks. */
  isFaint?: boolean;
  lineWidth?: number;
  lineColour?: string;
  /** Drawn over everything, in the frame's pixels. */
  children?: ReactNode;
  dots?: string;
  surface?: SurfaceDrawing;
  /** Outlines of structures, profiles or pairs, to stand out. */
  lines?: Position[][];
  labels?: { text: string; longitude: number; latitude: number }[];
}

/** One path for each colour, which keeps the page small. */
function BlockLayer({ frame: { side, x, y }, blocks = [], colourOf = () => null, isFaint }: MapProps) {
  const square = ({ longitude, latitude }: BlockResult) => {
    const [left, right] = [x(longitude - side / 2), x(longitude + side / 2)];
    const [bottom, top] = [y(latitude - side / 2), y(latitude + side / 2)];
    return `M${left},${bottom}V${top}H${right}V${bottom}Z`;
  };
  return [...Map.groupBy(blocks, colourOf)].map(
    ([colour, members]) =>
      colour && (
        <path
          key={colour}
          d={members.map(square).join("")}
          fill={colour}
          shapeRendering="crispEdges"
          opacity={isFaint ? 0.6 : 1}
        />
      ),
  );
}

export function MapDrawing(props: MapProps) {
  const { title, frame, elsewhere, dots, surface, lines, labels } = props;
  const { lineWidth = 1.4, lineColour = LIGHT_THEME.selection } = props;
  const { region, width, height, x, y } = frame;
  const meridians = graticuleLines(region.west, region.east, width / 60);
  const parallels = graticuleLines(region.south, region.north, height / 45);
  const graticule = [
    ...meridians.map((at) => `M${x(at)},0V${height}`),
    ...parallels.map((at) => `M0,${y(at)}H${width}`),
  ];
  const left = MARGINS.left + (LARGEST.width - width) / 2;
  const viewBox = [
    -left,
    -MARGINS.top,
    MARGINS.left + LARGEST.width + MARGINS.right,
    height + MARGINS.top + MARGINS.bottom,
  ];
  return (
    <svg viewBox={viewBox.join(" ")} role="img" aria-label={`Map: ${title}`} fontSize={10} fill={LIGHT_THEME.text}>
      <svg width={width} height={height} aria-hidden="true">
        {elsewhere ? <ReliefLayer input={elsewhere} frame={frame} /> : <use href={`#${frame.prefix}relief`} />}
        {surface && <SurfaceLayer surface={surface} frame={frame} />}
        <BlockLayer {...props} />
        <path d={graticule.join("")} stroke={LIGHT_THEME.coast} strokeWidth={0.3} opacity={0.6} />
        {dots && <path d={dots} stroke={LIGHT_THEME.text} strokeWidth={1} strokeLinecap="round" />}
        {elsewhere ? <BoundaryLayer input={elsewhere} frame={frame} /> : <use href={`#${frame.prefix}lines`} />}
        {lines && <path d={pathOf(lines, frame)} fill="none" stroke={lineColour} strokeWidth={lineWidth} />}
        {props.children}
      </svg>
      {labels?.map(({ text, longitude, latitude }) => (
        <text key={text} className="map-label" x={x(longitude)} y={y(latitude) + 4}>
          {text}
        </text>
      ))}
      <rect width={width} height={height} fill="none" stroke={LIGHT_THEME.coast} />
      {meridians.map((at) => (
        <text key={at} x={x(at)} y={height + 13} textAnchor="middle">
          {describeLongitude(at)}
        </text>
      ))}
      {parallels.map((at) => (
        <text key={at} x={-4} y={y(at) + 3} textAnchor="end">
          {describeLatitude(at)}
        </text>
      ))}
    </svg>
  );
}
