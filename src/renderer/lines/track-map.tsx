import { least, leastIndex } from "d3-array";
import { type ReactNode, useMemo } from "react";
import { type Position, wrapLongitude } from "../../shared/domain/geometry.ts";
import { RADIANS } from "../../shared/domain/sphere.ts";
import type { LineProfile, SurveyResult } from "../../shared/domain/survey-results.ts";
import type { Legend } from "../../shared/present/colours.ts";
import { MapView } from "../map/map-view.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { ClickTool } from "../map/tools.tsx";
import { pickLine, usePick } from "./survey-context.ts";

/** The square of the distance, in degrees, from a place to the straight step between two others. */
function squareTo([longitude, latitude]: Position, from: Position, to = from): number {
  const offsetOf = ([x, y]: Position) => [wrapLongitude(x - longitude) * Math.cos(latitude * RADIANS), y - latitude];
  const [[fromX, fromY], [toX, toY]] = [offsetOf(from), offsetOf(to)];
  const [alongX, alongY] = [toX - fromX, toY - fromY];
  const share = Math.min(Math.max(-(fromX * alongX + fromY * alongY) / (alongX ** 2 + alongY ** 2) || 0, 0), 1);
  return (fromX + share * alongX) ** 2 + (fromY + share * alongY) ** 2;
}

function nearestLine({ lines }: SurveyResult, position: Position): number {
  const squares = lines.map(({ paths }) =>
    least(paths.flatMap((path) => path.map((point, step) => squareTo(position, point, path[step + 1])))),
  );
  return leastIndex(squares) ?? 0;
}

const positionIn = ({ longitude, latitude }: LineProfile, index: number): Position => [
  longitude[index],
  latitude[index],
];

export function trackLines({ lines }: SurveyResult): MapLine[] {
  return lines.flatMap(({ paths }) => paths.map((points): MapLine => ({ points, look: "thin" })));
}

interface TrackMapProps {
  result: SurveyResult;
  /** Of the picked line, if its plots are on show. */
  profile?: LineProfile | null;
  legend?: Legend;
  /** Whether the picked line stands out. */
  highlights?: boolean;
  children?: ReactNode;
}

/** Click a line to pick it, and click it again to mark that place in its plots. */
export function TrackMap({ result, profile, legend, highlights = true, children }: TrackMapProps) {
  const { line, distance } = usePick({ result });
  const all = useMemo(() => trackLines(result), [result]);
  const picked = useMemo((): MapLine[] => {
    const highlighted = highlights ? result.lines[line].paths : [];
    const paths = highlighted.map((points): MapLine => ({ points, look: "selected" }));
    const marked =
      profile && distance !== null ? (leastIndex(profile.distance.map((each) => Math.abs(each - distance))) ?? -1) : -1;
    return profile && marked >= 0
      ? [...paths, { points: [positionIn(profile, marked)], look: "plain", hasEnds: true }]
      : paths;
  }, [result, line, distance, profile, highlights]);

  function pickAt(position: Position): void {
    const nearest = nearestLine(result, position);
    const squares =
      nearest === line
        ? profile?.distance.map((_, index) => squareTo(position, positionIn(profile, index)))
        : undefined;
    pickLine(nearest, squares ? profile?.distance[leastIndex(squares) ?? 0] : null);
  }

  return (
    <MapView subject={result.region} legend={legend}>
      <LinesLayer lines={all} />
      <LinesLayer lines={picked} />
      <ClickTool onClick={pickAt} />
      {children}
    </MapView>
  );
}
