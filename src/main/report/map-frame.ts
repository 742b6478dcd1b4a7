import { extentOfTable } from "../../shared/domain/block-table.ts";
import { blockDegrees } from "../../shared/domain/blocks.ts";
import { boundsOf, type Position, type Region } from "../../shared/domain/geometry.ts";
import { shrinkageOf } from "../../shared/present/graticule.ts";
import type { ReportInput } from "./input.ts";

/** Pixels. */
export const LARGEST = { width: 420, height: 440 };

/** An equirectangular frame, true to scale along the middle parallel. `prefix` begins the ids of its shared layers. */
export function frameOf(region: Region, side = 0, prefix = "") {
  const shrinkage = shrinkageOf(region);
  const [across, up] = [(region.east - region.west) * shrinkage, region.north - region.south];
  const scale = Math.min(LARGEST.width / across, LARGEST.height / up);
  const round = (pixels: number) => Math.round(10 * pixels) / 10;
  return {
    region,
    side,
    prefix,
    width: Math.max(round(across * scale), 2),
    height: Math.max(round(up * scale), 2),
    x: (longitude: number) => round((longitude - region.west) * shrinkage * scale),
    y: (latitude: number) => round((region.north - latitude) * scale),
  };
}
export type Frame = ReturnType<typeof frameOf>;

/** Round the region and all the data. */
export function createFrame({ result }: ReportInput): Frame {
  return frameOf(extentOfTable(result), blockDegrees(result.size));
}

export function reachesBeyondRegion({ blocks }: ReportInput["result"]): boolean {
  return blocks.some((block) => !block.inRegion);
}

/** Round the region alone, which may be a speck among the data. */
export function createRegionFrame(input: ReportInput): Frame {
  const { result } = input;
  return reachesBeyondRegion(result)
    ? frameOf(result.region, blockDegrees(result.size), "region-")
    : createFrame(input);
}

const TURNS = [-360, 0, 360];

/** The lines that reach the frame, at whichever turn round the globe, without repeated points. */
export function pathOf(lines: Position[][], { region, x, y }: Frame): string {
  const reaches = ({ west, east, south, north }: Region, turn: number) =>
    west + turn <= region.east && east + turn >= region.west && south <= region.north && north >= region.south;
  const paths = lines.flatMap((line) => {
    const bounds = boundsOf([[line]]);
    return TURNS.filter((turn) => reaches(bounds, turn)).map((turn) => {
      const points = line.map(([longitude, latitude]) => `${x(longitude + turn)},${y(latitude)}`);
      return `M${points.filter((point, index) => point !== points[index - 1]).join(" ")}`;
    });
  });
  return paths.join("");
}

/** One dot for each half pixel that holds a station, so that the size is bounded however many there are. */
export function stationDots({ stations }: ReportInput, { region, x, y }: Frame): string {
  const dots = new Set<string>();
  const half = (pixels: number) => Math.round(2 * pixels) / 2;
  for (const [index, longitude] of stations.longitude.entries()) {
    const turn = TURNS.find((each) => longitude + each >= region.west && longitude + each <= region.east) ?? 0;
    dots.add(`M${half(x(longitude + turn))},${half(y(stations.latitude[index]))}h0`);
  }
  return [...dots].join("");
}
