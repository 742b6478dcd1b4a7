import { ArrowLeft, Slash } from "lucide-react";
import { useMemo, useState } from "react";
import type { Position } from "../../shared/domain/geometry.ts";
import { NETTLETON_NEEDS, type Nettleton, nettletonOf } from "../../shared/domain/nettleton.ts";
import {
  DEFAULT_CORRIDOR_KM,
  type DensityProfile,
  listTerms,
  type StationReductions,
  type StationTerm,
} from "../../shared/domain/reductions.ts";
import { lineOfProfile } from "../../shared/domain/track.ts";
import { describeNettleton, nettletonPlots } from "../../shared/present/reductions.ts";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { DrawTool, ToolHint } from "../map/tools.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { act } from "../state/notices.ts";
import { useContents, useSnapshot } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { NumberField } from "../ui/fields.tsx";
import { Message, Placeholder, Section, Warnings, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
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
      <Section title="Nettleton's density profile">
        <p className="hint">
          Draw a line across a hill or a valley. The right density leaves no trace of it in the Bouguer anomaly.
        </p>
        <div className="row">
          <Button icon={Slash} aria-pressed={isDrawing} onClick={() => setIsDrawing(!isDrawing)}>
            Draw a profile
          </Button>
          {densityProfile && <Button onClick={() => changeReductions({ densityProfile: null })}>Remove</Button>}
        </div>
        {densityProfile && (
          <NumberField
            label="Stations to either side, km"
            value={densityProfile.corridor}
            onCommit={(corridor) => changeReductions({ densityProfile: { ...densityProfile, corridor } })}
          />
        )}
      </Section>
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

function ProfileLine({ profile }: { profile: DensityProfile }) {
  const lines = useMemo((): MapLine[] => [{ points: lineOfProfile(profile), look: "selected" }], [profile]);
  return <LinesLayer lines={lines} />;
}

/** Stays in view, since the options above it fill the inspector. */
function ProfileResult({ found }: { found: Nettleton | null }) {
  const { conventions } = useContents().settings;
  const adopt = (density: number) =>
    act("settings.update", { conventions: { ...conventions, density: Number(density.toFixed(2)) } });
  return (
    <section className="section" aria-label="Nettleton's density">
      {found ? <p>{describeNettleton(found)}</p> : <Message kind="warning">{NETTLETON_NEEDS}</Message>}
      {found && <Button onClick={() => adopt(found.density)}>Use this density</Button>}
    </section>
  );
}
