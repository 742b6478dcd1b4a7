import { useMemo } from "react";
import type { NextStations } from "../../shared/domain/method-results.ts";
import type { Results } from "../../shared/domain/results.ts";
import {
  describeBestPlace,
  NEXT_STATIONS_SUMMARY,
  nextStationsTable,
  reductionQuantity,
} from "../../shared/present/auto.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { useComputed, useSnapshot } from "../state/session.ts";
import { NoAnswer } from "../ui/awaited.tsx";
import { Message, Section, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { AwaitedResult } from "./awaited-result.tsx";
import { PinningPanel } from "./pinning-panel.tsx";
import { ResultsTabs } from "./results-tabs.tsx";

export function NextStationsView() {
  const { contents, fingerprints } = useSnapshot();
  const result = useComputed(contents.settings.method).value;
  const answer = useAwaitedAnswer("methods.nextStations", {}, fingerprints.collocation);
  const { value } = answer;
  if (!result) return <AwaitedResult />;
  const inspector = (
    <Section title="Where to measure next">
      <p>{NEXT_STATIONS_SUMMARY}</p>
      {value && <Message kind="info">{describeBestPlace(value)}</Message>}
      <p className="hint">
        Only land blocks inside the region count. Narrow the region in Data to plan a smaller survey.
      </p>
    </Section>
  );
  const table = value && <BlockRows table={nextStationsTable(value)} />;
  return (
    <Workspace header={<ResultsTabs />} inspector={inspector} pinned={<PinningPanel result={result} />} table={table}>
      {value ? (
        <PlacesMap result={result} nextStations={value} />
      ) : (
        <NoAnswer answer={answer} doing="Ranking places…" />
      )}
    </Workspace>
  );
}

function PlacesMap({ result, nextStations }: { result: Results; nextStations: NextStations }) {
  const quantity = useMemo(() => reductionQuantity(nextStations), [nextStations]);
  const marks = useMemo(
    () =>
      nextStations.ranked.map(
        ({ longitude, latitude }, index): MapLine => ({
          points: [[longitude, latitude]],
          look: "plain",
          label: String(index + 1),
          hasEnds: true,
        }),
      ),
    [nextStations],
  );
  return (
    <BlockMap result={result} quantity={quantity} showsStations isOfRegion>
      <LinesLayer lines={marks} />
    </BlockMap>
  );
}
