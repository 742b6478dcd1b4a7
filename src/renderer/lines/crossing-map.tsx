import { useMemo } from "react";
import type { SurveyResult } from "../../shared/domain/survey-results.ts";
import { crossingRamp, type Stage } from "../../shared/present/crossings.ts";
import type { Painter } from "../map/canvas.ts";
import { usePainter } from "../map/map-context.ts";
import { useTheme } from "../ui/use-theme.ts";
import { TrackMap } from "./track-map.tsx";

/** Beyond this many, the crossings are drawn small and without a rim. */
const CROWD = 1500;

interface CrossingMapProps {
  result: SurveyResult;
  stage: Stage;
  /** A crossing's place, to ring it. */
  marked?: number;
}

function CrossingLayer({ result, stage, marked, ramp }: CrossingMapProps & { ramp: ReturnType<typeof crossingRamp> }) {
  const theme = useTheme();
  const painter = useMemo((): Painter => {
    const { longitude, latitude, [stage]: differences } = result.crossings;
    const radius = differences.length > CROWD ? 2 : 4;
    return ({ context, x, y, turnsFor }) => {
      const trace = (index: number, size: number) => {
        const place = {
          west: longitude[index],
          east: longitude[index],
          south: latitude[index],
          north: latitude[index],
        };
        context.beginPath();
        for (const turn of turnsFor(place)) context.arc(x(place.west + turn), y(place.south), size, 0, 2 * Math.PI);
      };
      Object.assign(context, { strokeStyle: theme.outline, lineWidth: 0.5 });
      for (const [index, difference] of differences.entries()) {
        if (Number.isNaN(difference)) continue;
        trace(index, radius);
        context.fillStyle = ramp.colourAt(ramp.fractionOf(difference));
        context.fill();
        if (radius > 2) context.stroke();
      }
      if (marked === undefined || marked >= differences.length) return;
      Object.assign(context, { strokeStyle: theme.selection, lineWidth: 2.5 });
      trace(marked, 9);
      context.stroke();
    };
  }, [result, stage, marked, ramp, theme]);
  usePainter("selection", painter);
  return null;
}

export function CrossingMap(props: CrossingMapProps) {
  const { result, stage } = props;
  const ramp = useMemo(() => crossingRamp(result, stage), [result, stage]);
  // A cruise is often one line, whose highlight would only outshine its crossings.
  return (
    <TrackMap result={result} legend={ramp.legend} highlights={result.lines.length > 1}>
      <CrossingLayer {...props} ramp={ramp} />
    </TrackMap>
  );
}
