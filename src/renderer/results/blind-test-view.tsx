import { Play, Trash2 } from "lucide-react";
import { useState } from "react";
import type { BlindScore, Scenario } from "../../shared/domain/method-results.ts";
import { BLIND_TEST_SUMMARY, describeScenario, NOTHING_TO_SCORE, scoresTable } from "../../shared/present/auto.ts";
import { ScoreBars } from "../../shared/present/score-bars.tsx";
import { NoResult } from "../blocks/no-result.tsx";
import { ExportDrawingButton } from "../exporting/export-image.tsx";
import { act } from "../state/notices.ts";
import { useResult, useSnapshot } from "../state/session.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { DraftField, parseTyped, SelectField } from "../ui/fields.tsx";
import { Message, Placeholder, Section, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { useTheme } from "../ui/use-theme.ts";
import { ResultsTabs } from "./results-tabs.tsx";

const MOST_KEPT = 8;
const MOST_STATIONS = 100;

const isSame = (one: Scenario, other: Scenario | null) =>
  other !== null && describeScenario(one) === describeScenario(other);

function explainNoScores(scenario: Scenario | null): string {
  if (scenario?.kind !== "thinning") return `${NOTHING_TO_SCORE} Only land counts. Try another block size, in Data.`;
  const remedy = scenario.stations > 1 ? "Leave fewer, or choose" : "Choose";
  return `${NOTHING_TO_SCORE} It must hold over twice as many as are left. ${remedy} larger blocks in Data.`;
}

export function BlindTestView() {
  const { contents, fingerprints } = useSnapshot();
  const kept = contents.settings.blindTests;
  const [picked, setPicked] = useState<Scenario | null>(null);
  const scenario = kept.find((each) => isSame(each, picked)) ?? kept.at(-1) ?? null;
  const { value, error, isPending, retry } = useAwaitedAnswer("methods.blindTest", scenario, fingerprints.auto);
  if (!useResult()) return <NoResult stage="nogap" />;

  const run = async (wanted: Scenario) => {
    if (!kept.some((each) => isSame(each, wanted))) await act("settings.update", { blindTests: [...kept, wanted] });
    setPicked(wanted);
    // A test that was stopped is asked for again.
    retry?.();
  };
  const scores = !isPending && value && value.length > 0 ? value : null;
  const waiting = isPending ? "Running the blind test…" : (error ?? explainNoScores(scenario));
  const inspector = (
    <>
      <Section title="Blind test">
        <p>{BLIND_TEST_SUMMARY}</p>
        <ScenarioForm isFull={kept.length >= MOST_KEPT} onRun={run} />
      </Section>
      {kept.length > 0 && <KeptTests kept={kept} shown={scenario} onShow={setPicked} />}
    </>
  );
  return (
    <Workspace
      header={<ResultsTabs />}
      inspector={inspector}
      table={scores && <PlainTable table={scoresTable(scores)} />}
    >
      {scenario && scores ? (
        <Ranking scenario={scenario} scores={scores} />
      ) : (
        <Placeholder>{scenario ? waiting : "Choose what to hide, and run the test."}</Placeholder>
      )}
    </Workspace>
  );
}

function ScenarioForm({ isFull, onRun }: { isFull: boolean; onRun(scenario: Scenario): unknown }) {
  const [kind, setKind] = useState<Scenario["kind"]>("gaps");
  const [stationsText, setStationsText] = useState("5");
  const stations = parseTyped(stationsText);
  const isValid = kind === "gaps" || (Number.isInteger(stations) && stations >= 1 && stations <= MOST_STATIONS);
  return (
    <>
      <div className="row">
        <SelectField
          label="What to hide"
          value={kind}
          choices={[
            ["gaps", "Whole tiles"],
            ["thinning", "Most stations"],
          ]}
          onChange={setKind}
        />
        {kind === "thinning" && (
          <DraftField label="Stations left in a block" value={stationsText} onChange={setStationsText} />
        )}
      </div>
      {!isValid && <Message kind="error">Leave a whole number of stations, from 1 to {MOST_STATIONS}.</Message>}
      {isFull && <Message kind="info">A project keeps {MOST_KEPT} tests. Remove one to run another.</Message>}
      <Button
        icon={Play}
        look="primary"
        disabled={!isValid || isFull}
        onClick={() => onRun(kind === "gaps" ? { kind } : { kind, stations })}
      >
        Run the test
      </Button>
    </>
  );
}

function KeptTests({
  kept,
  shown,
  onShow,
}: {
  kept: Scenario[];
  shown: Scenario | null;
  onShow(scenario: Scenario): void;
}) {
  return (
    <Section title="Tests in the report">
      {kept.map((scenario, index) => (
        <div key={describeScenario(scenario)} className="row">
          <Button aria-pressed={isSame(scenario, shown)} onClick={() => onShow(scenario)}>
            {describeScenario(scenario)}
          </Button>
          <span className="spacer" />
          <IconButton
            icon={Trash2}
            label={`Remove test ${index + 1}`}
            onClick={() => act("settings.update", { blindTests: kept.toSpliced(index, 1) })}
          />
        </div>
      ))}
    </Section>
  );
}

function Ranking({ scenario, scores }: { scenario: Scenario; scores: BlindScore[] }) {
  const theme = useTheme();
  const title = `${describeScenario(scenario)}: rms error of each method`;
  return (
    <section className="panel" aria-label="Ranking">
      <header>
        <h2>{title}</h2>
        <ExportDrawingButton noun="plot" title={title} />
      </header>
      <ScoreBars scores={scores} theme={theme} />
    </section>
  );
}
