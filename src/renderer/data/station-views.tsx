import { range } from "d3-array";
import { Download } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import { createRamp } from "../../shared/present/colours.ts";
import { countOf, formatCount, formatNumber } from "../../shared/text.ts";
import { exportFile } from "../exporting/export-file.tsx";
import { MapView } from "../map/map-view.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { useSession } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { type Column, DataTable } from "../ui/data-table.tsx";
import { Select } from "../ui/fields.tsx";

/** Something that every station has; NaN where one has not. */
export interface StationQuantity {
  label: string;
  unit: string;
  decimals: number;
  scale: "sequential" | "diverging";
  values: Float64Array;
}

export function quantitiesOf(stations: ReducedStations, bouguerLabel = "Bouguer anomaly"): StationQuantity[] {
  return [
    { values: stations.height, label: "Height", unit: "m", decimals: 1, scale: "sequential" },
    { values: stations.heightMisfit, label: "Height less grid", unit: "m", decimals: 0, scale: "diverging" },
    { values: stations.unreduced, label: "Unreduced anomaly", unit: "mGal", decimals: 2, scale: "sequential" },
    { values: stations.freeAir, label: "Free-air anomaly", unit: "mGal", decimals: 2, scale: "diverging" },
    { values: stations.bouguer, label: bouguerLabel, unit: "mGal", decimals: 2, scale: "sequential" },
  ];
}

interface StationMapProps {
  /** The last is shown until another is chosen. */
  quantities: StationQuantity[];
  /** Drawn over the stations. */
  children?: ReactNode;
}

export function StationMap({ quantities, children }: StationMapProps) {
  const [chosen, setChosen] = useState<string>();
  const quantity = quantities.find(({ label }) => label === chosen) ?? quantities[quantities.length - 1];
  const colouring = useMemo(() => {
    const { label, unit, scale, values } = quantity;
    return { values, ramp: createRamp(`${label}, ${unit}`, scale, values) };
  }, [quantity]);
  const shown = quantity.values.length;
  const count = useSession((state) => state.computed.stations?.value?.count) ?? shown;
  const choices = quantities.map(({ label, unit }) => [label, `${label}, ${unit}`] as const);
  const toolbar = (
    <>
      <h2>{countOf(count, "station")}</h2>
      {shown < count && <span className="hint">{formatCount(shown)} are shown; all are used.</span>}
      <Select aria-label="Colour stations by" value={quantity.label} choices={choices} onChange={setChosen} />
      <span className="spacer" />
      <Button look="quiet" icon={Download} onClick={() => exportFile({ kind: "stations" })}>
        Export stations…
      </Button>
    </>
  );
  return (
    <MapView toolbar={toolbar} legend={colouring.ramp.legend}>
      <StationLayer colouring={colouring} />
      {children}
    </MapView>
  );
}

export function StationTable({ stations, quantities }: { stations: ReducedStations; quantities: StationQuantity[] }) {
  const rows = useMemo(() => range(stations.height.length), [stations]);
  const columns = useMemo(() => {
    const column = (head: string, unit: string, values: Float64Array, decimals: number): Column<number> => ({
      head,
      unit,
      number: (index) => (Number.isNaN(values[index]) ? null : values[index]),
      text: (index) => (Number.isNaN(values[index]) ? "" : formatNumber(values[index], decimals)),
    });
    return [
      column("Longitude", "°", stations.longitude, 5),
      column("Latitude", "°", stations.latitude, 5),
      ...quantities.map(({ label, unit, values, decimals }) =>
        column(label.replace(" anomaly", ""), unit, values, decimals),
      ),
    ];
  }, [stations, quantities]);
  return <DataTable label="Stations" rows={rows} columns={columns} hint="" />;
}
