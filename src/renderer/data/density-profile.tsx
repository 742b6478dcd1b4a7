import { Slash } from "lucide-react";
import { useMemo } from "react";
import { NETTLETON_NEEDS, type Nettleton } from "../../shared/domain/nettleton.ts";
import type { DensityProfile } from "../../shared/domain/reductions.ts";
import { lineOfProfile } from "../../shared/domain/track.ts";
import { describeNettleton } from "../../shared/present/reductions.ts";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { NumberField } from "../ui/fields.tsx";
import { Message, Section } from "../ui/layout.tsx";
import { changeReductions } from "./reduction-options.tsx";

interface ProfileOptionsProps {
  profile: DensityProfile | null;
  isDrawing: boolean;
  onToggleDrawing(): void;
}

export function ProfileOptions({ profile, isDrawing, onToggleDrawing }: ProfileOptionsProps) {
  return (
    <Section title="Nettleton's density profile">
      <p className="hint">
        Draw a line across a hill or a valley. The right density leaves no trace of it in the Bouguer anomaly.
      </p>
      <div className="row">
        <Button icon={Slash} aria-pressed={isDrawing} onClick={onToggleDrawing}>
          Draw a profile
        </Button>
        {profile && <Button onClick={() => changeReductions({ densityProfile: null })}>Remove</Button>}
      </div>
      {profile && (
        <NumberField
          label="Stations to either side, km"
          value={profile.corridor}
          onCommit={(corridor) => changeReductions({ densityProfile: { ...profile, corridor } })}
        />
      )}
    </Section>
  );
}

export function ProfileLine({ profile }: { profile: DensityProfile }) {
  const lines = useMemo((): MapLine[] => [{ points: lineOfProfile(profile), look: "selected" }], [profile]);
  return <LinesLayer lines={lines} />;
}

/** Stays in view, since the options above it fill the inspector. */
export function ProfileResult({ found }: { found: Nettleton | null }) {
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
