import { useMemo } from "react";
import type { Ramp } from "../../shared/present/colours.ts";
import { useSession } from "../state/session.ts";
import { useTheme } from "../ui/use-theme.ts";
import { usePainter } from "./map-context.ts";
import { stationsPainter } from "./painters.ts";

/** Small plain dots, or larger ones coloured by a value. */
export function StationLayer({ colouring = null }: { colouring?: { values: Float64Array; ramp: Ramp } | null }) {
  const stations = useSession((state) => state.computed.stations?.value?.stations);
  const theme = useTheme();
  usePainter(
    "stations",
    useMemo(() => (stations ? stationsPainter(stations, colouring, theme) : null), [stations, colouring, theme]),
  );
  return null;
}
