import { ArrowLeft } from "lucide-react";
import { useMemo, useState } from "react";
import type { Region } from "../../shared/domain/geometry.ts";
import type { Suspect } from "../../shared/domain/method-results.ts";
import { describeSuspicion, suspectsTable, type Verdict, verdictsTable } from "../../shared/present/screening.ts";
import { countOf, formatCount } from "../../shared/text.ts";
import { MapView } from "../map/map-view.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { act } from "../state/notices.ts";
import { useContents, useSnapshot } from "../state/session.ts";
import type { SelectMode } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { NumberField } from "../ui/fields.tsx";
import { Message, Section, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { type ListName, selectStations, useScreening } from "./screening-state.ts";
import { StationLabels } from "./station-labels.tsx";
import { legendOfMarkers, type Marker, SuspectLayer, surroundingsOf } from "./suspect-layer.tsx";

const LIST_LABELS: [ListName, string][] = [
  ["suspects", "Suspects"],
  ["kept", "Kept"],
  ["rejected", "Rejected"],
];

const MARKER_LEGEND = legendOfMarkers("Screening", ["outlier", "close", "kept", "rejected"]);

const idsOf = (stations: { id: string }[]) => stations.map(({ id }) => id);

const worstFirst = (a: Suspect, b: Suspect) =>
  Number(b.kind === "outlier") - Number(a.kind === "outlier") || Math.abs(b.departure) - Math.abs(a.departure);

/** The stations are screened again whenever they or the limits change. */
function useLists() {
  const { separation, sigmas } = useScreening();
  const {
    contents: { rejections, keeps },
    fingerprints,
  } = useSnapshot();
  const { value, error, isPending } = useAwaitedAnswer(
    "stations.screen",
    { separation, sigmas },
    fingerprints.stations,
  );
  const lists = useMemo(() => {
    // The last answer stays on show for a moment after a rejection.
    const decided = new Set(idsOf([...rejections, ...keeps]));
    const suspects = (value ?? []).filter(({ id }) => !decided.has(id)).sort(worstFirst);
    return { suspects, kept: keeps, rejected: rejections };
  }, [value, keeps, rejections]);
  return { lists, error, isPending };
}

type Lists = ReturnType<typeof useLists>["lists"];

function markersOf({ suspects, kept, rejected }: Lists): Marker[] {
  return [
    ...suspects,
    ...kept.map((station) => ({ ...station, kind: "kept" as const })),
    ...rejected.map((station) => ({ ...station, kind: "rejected" as const })),
  ];
}

function pickOnMap(marker: Marker | undefined, isExtending: boolean): void {
  selectStations(marker ? [marker.id] : [], isExtending ? "toggle" : "replace");
  if (marker)
    useScreening.setState({ list: marker.kind === "kept" || marker.kind === "rejected" ? marker.kind : "suspects" });
}

export function ScreeningView({ onClose }: { onClose(): void }) {
  const { sources } = useContents();
  const { list, selected } = useScreening();
  const { lists, error, isPending } = useLists();
  const [focus, setFocus] = useState<Region>();
  const markers = useMemo(() => markersOf(lists), [lists]);
  const table = useMemo(
    () => (list === "suspects" ? suspectsTable(lists.suspects, sources) : verdictsTable(list, lists[list], sources)),
    [list, lists, sources],
  );
  const pickInTable = (ids: string[], mode: SelectMode) => {
    selectStations(ids, mode);
    const marker = mode === "replace" && markers.find(({ id }) => id === ids[0]);
    if (marker) setFocus(surroundingsOf(marker));
  };
  const toolbar = (
    <>
      <h2>{isPending ? "Screening…" : countOf(lists.suspects.length, "suspect")}</h2>
      <span className="hint">
        Click one here or in the list; Shift adds. Close up, stations show their Bouguer anomaly.
      </span>
    </>
  );
  const inspector = (
    <>
      <Limits error={error} />
      <Decisions lists={lists} />
    </>
  );
  const back = (
    <footer>
      <Button icon={ArrowLeft} onClick={onClose}>
        Back to the data
      </Button>
    </footer>
  );
  const hint = isPending ? "Screening…" : "This list is empty.";
  return (
    <Workspace
      inspector={inspector}
      pinned={back}
      table={<PlainTable table={table} hint={hint} selected={selected} onSelect={pickInTable} />}
    >
      <MapView toolbar={toolbar} legend={MARKER_LEGEND} focus={focus}>
        <StationLayer />
        <StationLabels />
        <SuspectLayer markers={markers} selected={selected} onPick={pickOnMap} />
      </MapView>
    </Workspace>
  );
}

function Limits({ error }: { error: string | null }) {
  const { separation, sigmas } = useScreening();
  return (
    <Section title="Screen the stations">
      <p>
        A station is suspect if it departs from its ten nearest neighbours by more than the limit, or all but repeats an
        earlier one. It may still be right, so it stays in use until you reject it.
      </p>
      <div className="row">
        <NumberField label="Limit, σ" value={sigmas} onCommit={(value) => useScreening.setState({ sigmas: value })} />
        <NumberField
          label="Least separation, ′"
          value={separation}
          onCommit={(value) => useScreening.setState({ separation: value })}
        />
      </div>
      {error && <Message kind="error">{error}</Message>}
    </Section>
  );
}

function verdictOn(suspect: Suspect): Verdict {
  const { id, longitude, latitude } = suspect;
  return { id, longitude, latitude, reason: describeSuspicion(suspect) };
}

async function reject(rejections: Verdict[]): Promise<void> {
  if (await act("stations.reject", { rejections })) selectStations([]);
}

async function keep(keeps: Verdict[]): Promise<void> {
  if (await act("stations.keep", { keeps })) selectStations([]);
}

async function restore(ids: string[]): Promise<void> {
  if (await act("stations.restore", { ids })) selectStations([]);
}

function Decisions({ lists }: { lists: Lists }) {
  const { list, selected } = useScreening();
  const isSelected = ({ id }: { id: string }) => selected.has(id);
  const chosen =
    list === "suspects" ? lists.suspects.filter(isSelected).map(verdictOn) : lists[list].filter(isSelected);
  const isIdle = chosen.length === 0;
  const count = !isIdle && formatCount(chosen.length);
  return (
    <Section title="Decide">
      <fieldset className="segments" aria-label="List">
        {LIST_LABELS.map(([name, label]) => (
          <Button
            key={name}
            aria-pressed={name === list}
            onClick={() => useScreening.setState({ list: name, selected: new Set() })}
          >
            {label} {formatCount(lists[name].length)}
          </Button>
        ))}
      </fieldset>
      <div className="row">
        <Button disabled={lists[list].length === 0} onClick={() => selectStations(idsOf(lists[list]))}>
          Select all
        </Button>
        {list === "suspects" ? (
          <Button disabled={isIdle} onClick={() => keep(chosen)}>
            Keep
          </Button>
        ) : (
          <Button
            look={list === "rejected" ? "primary" : "plain"}
            disabled={isIdle}
            onClick={() => restore(idsOf(chosen))}
          >
            Restore {count}
          </Button>
        )}
        {list !== "rejected" && (
          <Button look="primary" disabled={isIdle} onClick={() => reject(chosen)}>
            Reject {count}
          </Button>
        )}
      </div>
      {list === "suspects" && chosen.length === 1 && <p className="hint">{chosen[0].reason}.</p>}
    </Section>
  );
}
