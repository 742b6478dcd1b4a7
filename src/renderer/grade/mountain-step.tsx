import { Hand, Slash, Sparkles, Trash2 } from "lucide-react";
import { useMemo, useState } from "react";
import type { GradeResult, Pair } from "../../shared/domain/grade.ts";
import { pairPlots, pairsTable } from "../../shared/present/grade.ts";
import { countOf } from "../../shared/text.ts";
import { StepLayout } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { SurfaceMap } from "../map/surface-map.tsx";
import { DrawTool, type Tool, ToolButtons, ToolHint } from "../map/tools.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { Button } from "../ui/button.tsx";
import { Message } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";

const TOOLS: Tool<"pan" | "pair">[] = [
  { name: "pan", label: "Pan", icon: Hand, hint: "Drag to pan." },
  { name: "pair", label: "Draw a pair", icon: Slash, hint: "Click two stations on either side of a structure." },
];

function linesOfPairs({ pairs }: GradeResult, suggested: Pair[], current: number): MapLine[] {
  const faint = suggested.map((points): MapLine => ({ points, look: "faint", hasEnds: true }));
  const numbered = pairs.map(
    ({ ends }, index): MapLine => ({
      points: ends,
      look: index === current ? "selected" : "plain",
      label: String(index + 1),
      hasEnds: true,
    }),
  );
  return [...faint, ...numbered];
}

export function MountainStep({ result }: { result: GradeResult }) {
  const [{ pairs }, update] = useOptions("grade");
  const [tool, setTool] = useState<"pan" | "pair">("pan");
  const [picked, setPicked] = useState(0);
  const current = Math.min(picked, result.pairs.length - 1);
  const profile = result.pairs[current];
  const suggested = useMemo(
    () => result.suggestedPairs.filter((pair) => !pairs.some((own) => String(own) === String(pair))),
    [result, pairs],
  );
  const add = (added: Pair[]) => {
    setPicked(pairs.length);
    return update({ pairs: [...pairs, ...added] });
  };

  const lines = useMemo(() => linesOfPairs(result, suggested, current), [result, suggested, current]);
  const plots = useMemo(() => profile && pairPlots(result, profile), [result, profile]);
  const controls = (
    <div className="section">
      <div className="row">
        {suggested.length > 0 && (
          <Button icon={Sparkles} onClick={() => add(suggested)}>
            Add {countOf(suggested.length, "suggested pair")}
          </Button>
        )}
        {profile && (
          <Button icon={Trash2} onClick={() => update({ pairs: pairs.toSpliced(current, 1) })}>
            Remove pair {current + 1}
          </Button>
        )}
        {pairs.length > 1 && <Button onClick={() => update({ pairs: [] })}>Remove all</Button>}
      </div>
      {suggested.length > 0 && (
        <p className="hint">Suggestions are dashed on the map. They cross the field's steepest slopes.</p>
      )}
      {profile?.problem && <Message kind="error">{profile.problem}</Message>}
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="In mountains, pair the stations"
      guidance={
        "Where structure changes faster than the stations can show, join two on either side of it. Points " +
        "between them are interpolated in the field P, and not in distance. Elsewhere, go on."
      }
      equations={["mountain"]}
      controls={controls}
      table={
        <PlainTable
          table={pairsTable(result)}
          hint="No pairs. Draw some, or take the suggested ones."
          selected={String(current)}
          onSelect={([id]) => setPicked(Number(id))}
        />
      }
    >
      <div className="columns">
        <SurfaceMap surface={result.surface} tools={<ToolButtons tools={TOOLS} current={tool} onChange={setTool} />}>
          <LinesLayer lines={lines} />
          {tool === "pair" && (
            <DrawTool shape="LineString" mostPoints={2} onDrawn={([first, second]) => add([[first, second]])} />
          )}
          {tool === "pair" && <ToolHint>{TOOLS[1].hint}</ToolHint>}
        </SurfaceMap>
        {plots && (
          <div className="stack even">
            {plots.map((plot, index) => (
              <PlotView key={index} plot={plot} subject={`Pair ${current + 1}`} />
            ))}
          </div>
        )}
      </div>
    </StepLayout>
  );
}
