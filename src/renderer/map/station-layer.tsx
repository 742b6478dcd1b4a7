import { useMemo } from "react";
import { useSession } from "../state/session.ts";
import { useTheme } from "../ui/use-theme.ts";
import { usePainter } from "./map-context.ts";
import { type StationColouring, stationsPainter } from "./station-painter.ts";

/** Small plain dots, or larger ones coloured by a value. */
export function StationLayer({ colouring = null }: { colouring?: StationColouring | null }) {
  const stations = useSession((state) => state.computed.stations?.value?.stations);
  const theme = useTheme();
  usePainter(
    "stations",
    useMemo(() => (stations ? stationsPainter(stations, colouring, theme) : null), [stations, colouring, theme]),
  );
  return null;
}
