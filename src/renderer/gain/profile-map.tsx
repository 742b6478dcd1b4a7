import { MousePointer2, Slash } from "lucide-react";
import { useMemo, useState } from "react";
import type { GainResult, Profile } from "../../shared/domain/gain.ts";
import type { Position, Region } from "../../shared/domain/geometry.ts";
import { lineOfProfile, trackOf } from "../../shared/domain/track.ts";
import { MapView } from "../map/map-view.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { ClickTool, DrawTool, type Tool, ToolButtons, ToolHint } from "../map/tools.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";

export function chooseProfile(profileId: string): void {
  useView.setState({ profileId });
}

/** The profiles and the structures that they may cross. The chosen profile has its corridor and its stations. */
export function ProfileLines({ result, chosen }: { result: GainResult; chosen?: Profile }) {
  const { profiles, structures } = useContents();
  const lines = useMemo(() => {
    const outlines = structures.flatMap(({ outline }) =>
      outline.flat().map((points): MapLine => ({ points, look: "faint" })),
    );
    const tracks = profiles.map(
      (profile): MapLine => ({
        points: lineOfProfile(profile),
        look: profile === chosen ? "selected" : "plain",
        label: profile === chosen ? profile.name : undefined,
      }),
    );
    if (!chosen) return [...outlines, ...tracks];
    const { length, positionAt } = trackOf(chosen);
    const side = (offset: number) => Array.from({ length: 9 }, (_, step) => positionAt((step * length) / 8, offset));
    const corridor: MapLine = {
      points: [...side(chosen.corridor), ...side(-chosen.corridor).reverse(), positionAt(0, chosen.corridor)],
      look: "faint",
    };
    const stations = result.profiles.find(({ id }) => id === chosen.id)?.stations ?? [];
    return [
      ...outlines,
      corridor,
      ...stations.map(({ position }): MapLine => ({ points: [position], look: "selected", hasEnds: true })),
      ...tracks,
    ];
  }, [result, profiles, structures, chosen]);
  return <LinesLayer lines={lines} />;
}

const TOOLS: Tool<"select" | "draw">[] = [
  { name: "select", label: "Select", icon: MousePointer2, hint: "Click near a profile to work on it." },
  {
    name: "draw",
    label: "Draw a profile",
    icon: Slash,
    hint: "Click its start and its end, across the structure and through stations.",
  },
];

export function ProfileMap({ result, chosen, focus }: { result: GainResult; chosen?: Profile; focus?: Region }) {
  const { profiles } = useContents();
  const [tool, setTool] = useState<"select" | "draw">("select");
  const chooseNearest = (position: Position) => {
    const distanceTo = (profile: Profile) => {
      const { length, project } = trackOf(profile);
      const { distance, offset } = project(...position);
      return Math.hypot(offset, Math.max(-distance, distance - length, 0));
    };
    const [nearest] = profiles.toSorted((a, b) => distanceTo(a) - distanceTo(b));
    if (nearest) chooseProfile(nearest.id);
  };
  const draw = async ([start, end]: Position[]) => {
    const outcome = await act("profiles.draw", { start, end });
    if (!outcome) return;
    chooseProfile(outcome.answer.id);
    setTool("select");
  };
  return (
    <MapView focus={focus} toolbar={<ToolButtons tools={TOOLS} current={tool} onChange={setTool} />}>
      <StationLayer />
      <ProfileLines result={result} chosen={chosen} />
      {tool === "select" && <ClickTool onClick={chooseNearest} />}
      {tool === "draw" && <DrawTool shape="LineString" mostPoints={2} onDrawn={draw} />}
      {tool === "draw" && <ToolHint>{TOOLS[1].hint}</ToolHint>}
    </MapView>
  );
}
