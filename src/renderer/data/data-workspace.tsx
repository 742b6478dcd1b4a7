import { ArrowRight } from "lucide-react";
import { useMemo, useState } from "react";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { BlockTable } from "../blocks/block-table.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { MapView } from "../map/map-view.tsx";
import { useContents, useResult, useSession } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Placeholder, Workspace } from "../ui/layout.tsx";
import { GridsPanel, MapsPanel, ModelPanel, SourcesPanel } from "./imports-panel.tsx";
import { ReductionsView } from "./reductions-view.tsx";
import { ScreeningView } from "./screening-view.tsx";
import { ReductionPanel, RegionPanel } from "./settings-panel.tsx";
import { quantitiesOf, StationMap, type StationQuantity, StationTable } from "./station-views.tsx";

const MEANS_COLUMNS = [QUANTITIES.elevation, QUANTITIES.measured, QUANTITIES.measuredError];

export function DataWorkspace() {
  const [view, setView] = useState<"imports" | "screening" | "reductions">("imports");
  const hasStations = useContents().sources.some(({ kind }) => kind === "stations");
  const close = () => setView("imports");
  if (view === "screening" && hasStations) return <ScreeningView onClose={close} />;
  if (view === "reductions") return <ReductionsView onClose={close} />;
  return <ImportsView onScreen={() => setView("screening")} onReduce={() => setView("reductions")} />;
}

function ImportsView({ onScreen, onReduce }: { onScreen(): void; onReduce(): void }) {
  const result = useResult();
  const loaded = useSession((state) => state.computed.stations?.value?.stations);
  const stations = loaded && loaded.height.length > 0 ? loaded : null;
  const { predictOnComplete } = useContents().settings.reductions;
  const quantities = useMemo(
    () => (stations ? quantitiesOf(stations, predictOnComplete ? "Complete Bouguer anomaly" : undefined) : []),
    [stations, predictOnComplete],
  );
  const inspector = (
    <>
      <SourcesPanel onScreen={onScreen} />
      <RegionPanel />
      <GridsPanel />
      <ModelPanel />
      <MapsPanel />
      <ReductionPanel onMore={onReduce} />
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
      table={stations ? <StationTable stations={stations} quantities={quantities} /> : <MeansTable result={result} />}
    >
      <DataMap result={result} quantities={quantities} />
    </Workspace>
  );
}

function DataMap({ result, quantities }: { result: NogapResult | null; quantities: StationQuantity[] }) {
  const hasSources = useContents().sources.length > 0;
  const isAwaited = useSession(({ computed: { nogap } }) => !nogap?.fingerprint && !nogap?.failure);
  // The map would show the whole world, and then be drawn again.
  if (hasSources && isAwaited) return <Placeholder>Reducing the data…</Placeholder>;
  if (quantities.length > 0) return <StationMap quantities={quantities} />;
  if (result) return <BlockMap result={result} quantity={QUANTITIES.measured} />;
  return <MapView toolbar={<span className="hint">The map will go to your data.</span>} />;
}

function MeansTable({ result }: { result: NogapResult | null }) {
  const blocks = useMemo(() => result?.blocks.filter((block) => block.measured) ?? [], [result]);
  if (blocks.length === 0) return <Placeholder>Imported stations are listed here with their anomalies.</Placeholder>;
  return <BlockTable blocks={blocks} columns={MEANS_COLUMNS} />;
}
