import { useMemo, useState } from "react";
import type { Blunder } from "../../shared/domain/collocation.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import { BLUNDERS_SUMMARY, blundersTable, describeSuspicion } from "../../shared/present/screening.ts";
import { countOf } from "../../shared/text.ts";
import { StationLabels } from "../data/station-labels.tsx";
import { legendOfMarkers, type Marker, SuspectLayer, surroundingsOf } from "../data/suspect-layer.tsx";
import { useOptions } from "../guide/use-options.ts";
import { MapView } from "../map/map-view.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { act } from "../state/notices.ts";
import { useComputed, useSnapshot } from "../state/session.ts";
import { changeSelection, type SelectMode } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Message, Section, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { AwaitedResult } from "./awaited-result.tsx";
import { ResultsTabs } from "./results-tabs.tsx";

/** Degrees round a station that is picked in the list. */
const CLOSE_UP = 0.1;
const LEGEND = legendOfMarkers("Likely blunders", ["outlier", "kept"]);

/** The stations that collocation gives little weight, for the analyst to keep or reject. */
export function BlundersView() {
  const { contents, fingerprints } = useSnapshot();
  const method = contents.settings.method === "auto" ? "auto" : "collocation";
  const { value: result, fingerprint } = useComputed(method);
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [focus, setFocus] = useState<Region>();
  const blunders = result?.blunders;
  const markers = useMemo(
    () => blunders?.map((blunder): Marker => ({ ...blunder, kind: blunder.isKept ? "kept" : "outlier" })) ?? [],
    [blunders],
  );
  if (!blunders) return <AwaitedResult />;
  const pickInTable = (ids: string[], mode: SelectMode) => {
    setSelected(changeSelection(selected, ids, mode));
    const marker = mode === "replace" && markers.find(({ id }) => id === ids[0]);
    if (marker) setFocus(surroundingsOf(marker, CLOSE_UP));
  };
  const pickOnMap = (marker: Marker | undefined, isExtending: boolean) =>
    setSelected(changeSelection(selected, marker ? [marker.id] : [], isExtending ? "toggle" : "replace"));
  const toolbar = (
    <>
      <h2>
        {fingerprint === fingerprints[method] ? countOf(blunders.length, "likely blunder") : "Weighing the stations…"}
      </h2>
      <span className="hint">Close up, stations show their Bouguer anomaly.</span>
    </>
  );
  const table = blundersTable(blunders, contents.sources);
  return (
    <Workspace
      header={<ResultsTabs />}
      inspector={<Verdicts chosen={blunders.filter(({ id }) => selected.has(id))} />}
      table={
        <PlainTable table={table} hint="No station is given less weight." selected={selected} onSelect={pickInTable} />
      }
    >
      <MapView toolbar={toolbar} legend={LEGEND} focus={focus}>
        <StationLayer />
        <StationLabels />
        <SuspectLayer markers={markers} selected={selected} onPick={pickOnMap} />
      </MapView>
    </Workspace>
  );
}

function Verdicts({ chosen }: { chosen: Blunder[] }) {
  const { method } = useSnapshot().contents.settings;
  const [{ keepsBlunders }, update] = useOptions("collocation");
  const verdicts = chosen.map(({ id, longitude, latitude, departure }) => {
    return { id, longitude, latitude, reason: describeSuspicion({ kind: "outlier", departure }) };
  });
  return (
    <Section title="Likely blunders">
      <p>{BLUNDERS_SUMMARY}</p>
      {method !== "auto" && method !== "collocation" && (
        <Message kind="warning">The project's method uses these stations in full, unless you reject them.</Message>
      )}
      <Checkbox
        label="Give little weight to likely blunders"
        checked={!keepsBlunders}
        onChange={(isWanted) => update({ keepsBlunders: !isWanted })}
      />
      <p className="hint">
        Select stations on the map or in the list. A rejected one leaves every method, and can be restored in Data,
        under Screen for blunders.
      </p>
      <div className="row">
        <Button
          disabled={chosen.every(({ isKept }) => isKept)}
          onClick={() => act("stations.keep", { keeps: verdicts })}
        >
          Full weight
        </Button>
        <Button
          disabled={!chosen.some(({ isKept }) => isKept)}
          onClick={() => act("stations.restore", { ids: chosen.map(({ id }) => id) })}
        >
          Little weight
        </Button>
        <Button disabled={chosen.length === 0} onClick={() => act("stations.reject", { rejections: verdicts })}>
          Reject
        </Button>
      </div>
    </Section>
  );
}
