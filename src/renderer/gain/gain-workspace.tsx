import { Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { GainResult, Profile, ProfileResult } from "../../shared/domain/gain.ts";
import { boundsOf, type Position, wrapLongitude } from "../../shared/domain/geometry.ts";
import type { Section } from "../../shared/domain/section.ts";
import { lineOfProfile } from "../../shared/domain/track.ts";
import { anomalyPlot, localEffectPlot, profileStationsTable, profilesTable } from "../../shared/present/gain.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { BlocksStep } from "../guide/blocks-step.tsx";
import { Guide, StepLayout, type Steps } from "../guide/guide.tsx";
import { SurfaceMap } from "../map/surface-map.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { act } from "../state/notices.ts";
import { useComputed, useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { Message, Placeholder } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { chooseProfile, ProfileLines, ProfileMap } from "./profile-map.tsx";
import { type Picked, SectionEditor } from "./section-editor.tsx";
import { BodyPanel, SectionFiles } from "./section-panel.tsx";
import { useLiveCurves } from "./use-live-curves.ts";

interface GainProps {
  result: GainResult;
  /** The profile being worked on, and what has been computed of it. */
  profile: Profile | undefined;
  computed: ProfileResult | undefined;
}

const STEPS: Steps<GainProps> = [
  ["Profiles", ProfilesStep],
  ["Section", SectionStep],
  ["Regional trend", TrendStep],
  ["Contours", ContoursStep],
  ["Block means", MeansStep],
];

export function GainWorkspace() {
  const result = useComputed("gain").value;
  const { profiles } = useContents();
  const profileId = useView((view) => view.profileId);
  const profile: Profile | undefined = profiles.find(({ id }) => id === profileId) ?? profiles[0];
  const computed = result?.profiles.find(({ id }) => id === profile?.id);
  return result ? <Guide name="gain" steps={STEPS} props={{ result, profile, computed }} /> : <NoResult stage="gain" />;
}

function ProfileControls({ profile, computed, children }: GainProps & { children?: ReactNode }) {
  const { profiles } = useContents();
  return (
    <div className="section">
      {profile && profiles.length > 1 && (
        <SelectField
          label="Profile"
          value={profile.id}
          choices={profiles.map(({ id, name }) => [id, name])}
          onChange={chooseProfile}
        />
      )}
      {computed?.problem && <Message kind="error">{computed.problem}</Message>}
      {children}
    </div>
  );
}

function ProfilesTable({ result, profile }: GainProps) {
  const table = profilesTable(useContents().profiles, result);
  return (
    <PlainTable
      table={table}
      hint="No profiles yet. Draw one on the map of step 1."
      selected={profile?.id}
      onSelect={([id]) => chooseProfile(id)}
    />
  );
}

const NO_PROFILE = <Placeholder>Draw a profile in step 1 first.</Placeholder>;

function EndFields({
  name,
  position,
  onCommit,
}: {
  name: string;
  position: Position;
  onCommit(position: Position): unknown;
}) {
  const [longitude, latitude] = position;
  const rounded = (degrees: number) => Number(degrees.toFixed(4));
  return (
    <div className="row">
      <NumberField
        label={`${name}, ° E`}
        value={rounded(wrapLongitude(longitude, -180))}
        onCommit={(typed) => onCommit([typed, latitude])}
      />
      <NumberField
        label={`${name}, ° N`}
        value={rounded(latitude)}
        onCommit={(typed) => onCommit([longitude, typed])}
      />
    </div>
  );
}

function ProfileForm({ profile: { id, name, start, end, corridor, relativeError } }: { profile: Profile }) {
  const update = (changes: Partial<Profile>) => act("profiles.update", { ...changes, id });
  return (
    <>
      <TextField label="Name" value={name} onCommit={(typed) => update({ name: typed })} />
      <EndFields name="Start" position={start} onCommit={(typed) => update({ start: typed })} />
      <EndFields name="End" position={end} onCommit={(typed) => update({ end: typed })} />
      <div className="row">
        <NumberField label="Corridor, ± km" value={corridor} onCommit={(typed) => update({ corridor: typed })} />
        <NumberField
          label="Error of the model, %"
          value={100 * relativeError}
          onCommit={(percent) => update({ relativeError: percent / 100 })}
        />
      </div>
      <Button icon={Trash2} onClick={() => act("profiles.remove", { id })}>
        Remove
      </Button>
    </>
  );
}

function ProfilesStep(props: GainProps) {
  const { result, profile } = props;
  return (
    <StepLayout
      result={result}
      title="Draw profiles across the structure"
      guidance={
        "GAIN serves where density contrasts near the surface, such as a basin's, make the local anomalies. Draw each " +
        "profile square to the structure's long axis and through at least two stations, best on basement. Every block " +
        "that is to get a value needs a profile through it."
      }
      equations={["gain"]}
      controls={
        <ProfileControls {...props}>{profile && <ProfileForm key={profile.id} profile={profile} />}</ProfileControls>
      }
      table={<ProfilesTable {...props} />}
    >
      <ProfileMap result={result} chosen={profile} />
    </StepLayout>
  );
}

const SECTION_STEP = {
  title: "Build the cross-section",
  guidance: "Bodies run on without end along the strike. Their attraction follows as you drag.",
  equations: ["section" as const],
};

function SectionStep(props: GainProps) {
  const { result, profile, computed } = props;
  if (profile && computed)
    return <SectionWork key={profile.id} result={result} profile={profile} computed={computed} />;
  return (
    <StepLayout result={result} {...SECTION_STEP}>
      {NO_PROFILE}
    </StepLayout>
  );
}

function SectionWork(props: { result: GainResult; profile: Profile; computed: ProfileResult }) {
  const { result, profile, computed } = props;
  // A change on show holds only over the section that it was made to, so an undo or an import drops it.
  const [preview, setPreview] = useState<{ of: Section; section: Section } | null>(null);
  const [picked, setPicked] = useState<Picked>({ body: 0, vertex: null });
  const section = preview?.of === profile.section ? preview.section : profile.section;
  const show = (changed: Section | null) => setPreview(changed && { of: profile.section, section: changed });
  const commit = async (changed: Section) => {
    if (!(await act("profiles.update", { id: profile.id, section: changed }))) show(null);
  };
  const { start, end } = profile;
  const focus = useMemo(() => boundsOf([[lineOfProfile({ start, end })]]), [start, end]);
  const curves = useLiveCurves(section, computed);
  const plot = useMemo(() => anomalyPlot(computed.stations, curves), [computed, curves]);
  const controls = (
    <ProfileControls {...props}>
      <BodyPanel profile={profile} picked={picked} onPick={setPicked} onCommit={commit} />
      <SectionFiles profile={profile} />
    </ProfileControls>
  );
  return (
    <StepLayout result={result} {...SECTION_STEP} controls={controls}>
      <div className="stack even">
        <div className="columns">
          <ProfileMap result={result} chosen={profile} focus={focus} />
          <PlotView plot={plot} subject={profile.name} />
        </div>
        <SectionEditor
          stored={profile.section}
          section={section}
          profile={computed}
          curves={curves}
          picked={picked}
          onPick={setPicked}
          onPreview={show}
          onCommit={commit}
        />
      </div>
    </StepLayout>
  );
}

function TrendStep(props: GainProps) {
  const { result, profile, computed } = props;
  const plots = useMemo(
    () =>
      computed && [
        localEffectPlot(computed.stations, computed.curves),
        anomalyPlot(computed.stations, computed.curves),
      ],
    [computed],
  );
  return (
    <StepLayout
      result={result}
      title="Check the regional trend"
      guidance={
        "The local effect is taken out at each station, and what is left is joined by straight lines. That trend should " +
        "be smooth: a dip or a hump over the structure means that the section is too light or too heavy."
      }
      equations={["gain"]}
      controls={<ProfileControls {...props} />}
      table={computed && <PlainTable table={profileStationsTable(computed)} hint="No station lies in the corridor." />}
    >
      {plots && profile ? (
        <div className="stack even">
          {plots.map((plot) => (
            <PlotView key={plot.title} plot={plot} subject={profile.name} />
          ))}
        </div>
      ) : (
        NO_PROFILE
      )}
    </StepLayout>
  );
}

function ContoursStep(props: GainProps) {
  const { result } = props;
  return (
    <StepLayout
      result={result}
      title="Contour the profiles together"
      guidance={
        "Each section's effect is carried along the strike to meet its neighbours', and added to the " +
        "contoured regional values. The field covers the blocks that a profile crosses."
      }
      equations={["betweenProfiles"]}
      table={<ProfilesTable {...props} />}
    >
      <SurfaceMap surface={result.surface} isFocus>
        <ProfileLines result={result} />
      </SurfaceMap>
    </StepLayout>
  );
}

function MeansStep({ result }: GainProps) {
  return (
    <BlocksStep result={result} quantity={QUANTITIES.crossed}>
      <ProfileLines result={result} />
    </BlocksStep>
  );
}
