import { ArrowRight, Download } from "lucide-react";
import { useMemo, useState } from "react";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import { createRamp } from "../../shared/present/colours.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { countOf, formatNumber } from "../../shared/text.ts";
import { BlockTable } from "../blocks/block-table.tsx";
import { exportFile } from "../exporting/export-file.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { MapView } from "../map/map-view.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { useContents, useResult, useSession } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { type Column, DataTable } from "../ui/data-table.tsx";
import { Select } from "../ui/fields.tsx";
import { Placeholder, Workspace } from "../ui/layout.tsx";
import { GridsPanel, MapsPanel, ModelPanel, SourcesPanel } from "./imports-panel.tsx";
import { ScreeningView } from "./screening-view.tsx";
import { ReductionPanel, RegionPanel } from "./settings-panel.tsx";

const STATION_QUANTITIES = [
  { name: "height", label: "Height", unit: "m", decimals: 1, scale: "sequential" },
  { name: "heightMisfit", label: "Height less grid", unit: "m", decimals: 0, scale: "diverging" },
  { name: "unreduced", label: "Unreduced anomaly", unit: "mGal", decimals: 2, scale: "sequential" },
  { name: "freeAir", label: "Free-air anomaly", unit: "mGal", decimals: 2, scale: "diverging" },
  { name: "bouguer", label: "Bouguer anomaly", unit: "mGal", decimals: 2, scale: "sequential" },
] as const;

const MEANS_COLUMNS = [QUANTITIES.elevation, QUANTITIES.measured, QUANTITIES.measuredError];

export function DataWorkspace() {
  const [isScreening, setIsScreening] = useState(false);
  const hasStations = useContents().sources.some(({ kind }) => kind === "stations");
  return isScreening && hasStations ? (
    <ScreeningView onClose={() => setIsScreening(false)} />
  ) : (
    <ImportsView onScreen={() => setIsScreening(true)} />
  );
}

function ImportsView({ onScreen }: { onScreen(): void }) {
  const result = useResult();
  const loaded = useSession((state) => state.computed.stations?.value?.stations);
  const stations = loaded && loaded.height.length > 0 ? loaded : null;
  const inspector = (
    <>
      <SourcesPanel onScreen={onScreen} />
      <GridsPanel />
      <ModelPanel />
      <MapsPanel />
      <RegionPanel />
      <ReductionPanel />
    </>
  );
  const next = result && (
    <footer>
      <Button look="primary" onClick={() => goTo("nogap")}>
        Go on to NOGAP <ArrowRight size={15} aria-hidden="true" />
      </Button>
    </footer>
  );
  return (
    <Workspace
      inspector={inspector}
      pinned={next}
      table={stations ? <StationTable stations={stations} /> : <MeansTable result={result} />}
    >
      {stations && <StationMap stations={stations} />}
      {!stations && result && <BlockMap result={result} quantity={QUANTITIES.measured} />}
      {!stations && !result && <MapView toolbar={<span className="hint">The map will go to your data.</span>} />}
    </Workspace>
  );
}

function StationMap({ stations }: { stations: ReducedStations }) {
  const [quantity, setQuantity] = useState<(typeof STATION_QUANTITIES)[number]>(STATION_QUANTITIES[4]);
  const colouring = useMemo(() => {
    const values = stations[quantity.name];
    return { values, ramp: createRamp(`${quantity.label}, ${quantity.unit}`, quantity.scale, values) };
  }, [stations, quantity]);
  const choices = STATION_QUANTITIES.map((each) => [each, `${each.label}, ${each.unit}`] as const);
  const toolbar = (
    <>
      <h3>{countOf(stations.height.length, "station")}</h3>
      <Select aria-label="Colour stations by" value={quantity} choices={choices} onChange={setQuantity} />
      <span className="spacer" />
      <Button look="quiet" icon={Download} onClick={() => exportFile({ kind: "stations" })}>
        Export stations…
      </Button>
    </>
  );
  return (
    <MapView toolbar={toolbar} legend={colouring.ramp.legend}>
      <StationLayer colouring={colouring} />
    </MapView>
  );
}

function StationTable({ stations }: { stations: ReducedStations }) {
  const rows = useMemo(() => [...stations.height.keys()], [stations]);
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
      ...STATION_QUANTITIES.map(({ name, label, unit, decimals }) =>
        column(label.replace(" anomaly", ""), unit, stations[name], decimals),
      ),
    ];
  }, [stations]);
  return <DataTable label="Stations" rows={rows} columns={columns} hint="" />;
}

function MeansTable({ result }: { result: NogapResult | null }) {
  const blocks = useMemo(() => result?.blocks.filter((block) => block.measured) ?? [], [result]);
  if (blocks.length === 0) return <Placeholder>Imported stations are listed here with their anomalies.</Placeholder>;
  return <BlockTable blocks={blocks} columns={MEANS_COLUMNS} />;
}
