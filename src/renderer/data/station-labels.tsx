import { useMemo } from "react";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import type { Theme } from "../../shared/present/theme.ts";
import { formatNumber } from "../../shared/text.ts";
import type { Painter } from "../map/canvas.ts";
import { usePainter } from "../map/map-context.ts";
import { useSession } from "../state/session.ts";
import { useTheme } from "../ui/use-theme.ts";

/** With more on the sheet, the labels would hide one another. */
const MOST_LABELS = 600;

function labelsPainter({ longitude, latitude, bouguer }: ReducedStations, theme: Theme): Painter {
  return ({ context, x, y, turnsFor, region }) => {
    const labels: [text: string, x: number, y: number][] = [];
    for (let index = 0; index < longitude.length; index++) {
      const [east, north] = [longitude[index], latitude[index]];
      if (north < region.south || north > region.north) continue;
      for (const turn of turnsFor({ west: east, east, south: north, north }))
        labels.push([formatNumber(bouguer[index], 0), x(east + turn) + 12, y(north) + 4]);
      if (labels.length > MOST_LABELS) return;
    }
    context.font = "11px sans-serif";
    context.fillStyle = theme.text;
    for (const label of labels) context.fillText(...label);
  };
}

/** Each station's Bouguer anomaly in figures, so that a suspect can be judged against its neighbours. */
export function StationLabels() {
  const stations = useSession((state) => state.computed.stations?.value?.stations);
  const theme = useTheme();
  usePainter(
    "lines",
    useMemo(() => (stations ? labelsPainter(stations, theme) : null), [stations, theme]),
  );
  return null;
}
