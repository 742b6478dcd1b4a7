import { ArrowLeft } from "lucide-react";
import { useMemo, useState } from "react";
import type { Position } from "../../shared/domain/geometry.ts";
import { nettletonOf } from "../../shared/domain/nettleton.ts";
import {
  DEFAULT_CORRIDOR_KM,
  listTerms,
  type StationReductions,
  type StationTerm,
} from "../../shared/domain/reductions.ts";
import { nettletonPlots } from "../../shared/present/reductions.ts";
import { DrawTool, ToolHint } from "../map/tools.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { useSnapshot } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { Message, Placeholder, Section, Warnings, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { ProfileLine, ProfileOptions, ProfileResult } from "./density-profile.tsx";
import { changeReductions, GeologicOptions, TermOptions } from "./reduction-options.tsx";
import { quantitiesOf, StationMap, type StationQuantity, StationTable } from "./station-views.tsx";

const CENTRED_ON_ZERO: StationTerm[] = ["faye", "airy", "pratt"];

function withTerms({ stations, terms }: StationReductions): StationQuantity[] {
  const simple = quantitiesOf(stations, "Simple Bouguer anomaly");
  const further = listTerms(terms).filter(({ values }) => values.some(Number.isFinite));
  return [
    ...simple.filter(({ values }) => values !== stations.heightMisfit && values !== stations.unreduced),
    ...further.map(
      (term) =>
        ({ ...term, decimals: 2, scale: CENTRED_ON_ZERO.includes(term.name) ? "diverging" : "sequential" }) as const,
    ),
  ];
}

/** The terms beyond the simple Bouguer anomaly, station by station, and Nettleton's profile. */
export function ReductionsView({ onClose }: { onClose(): void }) {
  const { contents, fingerprints } = useSnapshot();
  const { densityProfile } = contents.settings.reductions;
  const { density } = contents.settings.conventions;
  const { value: reduced, error, isPending, retry } = useAwaitedAnswer("stations.terms", {}, fingerprints.reductions);
  const [isDrawing, setIsDrawing] = useState(false);
  const quantities = useMemo(() => reduced && withTerms(reduced), [reduced]);
  // While an answer is awaited, the last one may be for another density.
  const nettleton = useMemo(
    () => (reduced && densityProfile && !isPending ? nettletonOf(reduced, densityProfile, density) : null),
    [reduced, densityProfile, density, isPending],
  );
  const plots = useMemo(() => (nettleton ? nettletonPlots(nettleton) : []), [nettleton]);

  const draw = ([start, end]: Position[]) => {
    setIsDrawing(false);
    void changeReductions({ densityProfile: { corridor: DEFAULT_CORRIDOR_KM, ...densityProfile, start, end } });
  };
  const inspector = (
    <>
      <TermOptions />
      {(error || Boolean(reduced?.warnings.length)) && (
        <Section title="Warnings">
          {error && <Message kind="error">{error}</Message>}
          <Warnings warnings={reduced?.warnings ?? []} />
        </Section>
      )}
      <GeologicOptions />
      <ProfileOptions profile={densityProfile} isDrawing={isDrawing} onToggleDrawing={() => setIsDrawing(!isDrawing)} />
    </>
  );
  const pinned = (
    <>
      {densityProfile && reduced && !isPending && <ProfileResult found={nettleton} />}
      <footer>
        <Button icon={ArrowLeft} onClick={onClose}>
          Back to the data
        </Button>
      </footer>
    </>
  );
  return (
    <Workspace
      inspector={inspector}
      pinned={pinned}
      table={reduced && quantities && <StationTable stations={reduced.stations} quantities={quantities} />}
    >
      <div className={plots.length > 0 ? "columns map-and-plot" : "columns"}>
        {quantities ? (
          <StationMap quantities={quantities}>
            {densityProfile && <ProfileLine profile={densityProfile} />}
            {isDrawing && <DrawTool shape="LineString" mostPoints={2} onDrawn={draw} />}
            {isDrawing && <ToolHint>Click the profile's start and its end.</ToolHint>}
          </StationMap>
        ) : (
          <Placeholder>
            {isPending ? "Reducing the stations…" : !retry && "Change an option to try again."}
            {retry && <Button onClick={retry}>Try again</Button>}
          </Placeholder>
        )}
        {plots.length > 0 && (
          <div className="stack even">
            {plots.map((plot) => (
              <PlotView key={plot.title} plot={plot} subject="Nettleton's profile" />
            ))}
          </div>
        )}
      </div>
    </Workspace>
  );
}
