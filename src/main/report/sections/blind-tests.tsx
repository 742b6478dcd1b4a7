import { BLIND_TEST_SUMMARY, describeScenario, NOTHING_TO_SCORE, scoresTable } from "../../../shared/present/auto.ts";
import { ScoreBars } from "../../../shared/present/score-bars.tsx";
import { LIGHT_THEME } from "../../../shared/present/theme.ts";
import type { ReportInput } from "../input.ts";
import { PlainTable } from "../table.tsx";

export function BlindTests({ blindTests }: ReportInput) {
  return (
    <>
      <p>{BLIND_TEST_SUMMARY}</p>
      {blindTests.map(({ scenario, scores }, index) => (
        <div key={index}>
          <h3>{describeScenario(scenario)}</h3>
          {scores.length === 0 ? (
            <p>{NOTHING_TO_SCORE}</p>
          ) : (
            <figure>
              <ScoreBars scores={scores} theme={LIGHT_THEME} />
              <figcaption>Real against stated rms error of each method</figcaption>
            </figure>
          )}
          <PlainTable table={scoresTable(scores)} />
        </div>
      ))}
    </>
  );
}
