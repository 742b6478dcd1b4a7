import type { BlindScore } from "../domain/method-results.ts";
import { formatNumber } from "../text.ts";
import { METHOD_LABELS } from "./methods.ts";
import type { Theme } from "./theme.ts";

/** In the drawing's own units, which are about a pixel. */
const [WIDTH, NAMES_WIDTH, LONGEST_BAR, ROW_HEIGHT, BAR_HEIGHT] = [720, 150, 450, 40, 14];

/** Each method's real and stated rms error as a pair of bars. */
export function ScoreBars({ scores, theme }: { scores: BlindScore[]; theme: Theme }) {
  const largest = Math.max(...scores.flatMap(({ rms, stated }) => [rms, stated]).filter(Number.isFinite));
  const bar = (name: string, value: number, top: number, colour: string) => {
    const length = Math.round((LONGEST_BAR * value) / largest) || 0;
    return (
      <>
        <rect x={NAMES_WIDTH} y={top} width={length} height={BAR_HEIGHT - 1} fill={colour} />
        <text x={NAMES_WIDTH + length + 6} y={top + 11} fontSize={11}>
          {`${formatNumber(value, 1)} mGal ${name}`}
        </text>
      </>
    );
  };
  return (
    <svg
      className="score-bars"
      viewBox={`0 0 ${WIDTH} ${ROW_HEIGHT * scores.length}`}
      role="img"
      aria-label="Real against stated error"
      fontSize={12}
      fill={theme.text}
    >
      {scores.map(({ method, rms, stated }, index) => (
        <g key={method} transform={`translate(0,${index * ROW_HEIGHT + 6})`}>
          <text x={NAMES_WIDTH - 10} y={BAR_HEIGHT + 4} textAnchor="end">
            {METHOD_LABELS[method]}
          </text>
          {bar("real", rms, 0, theme.tones.primary)}
          {bar("stated", stated, BAR_HEIGHT, theme.tones.muted)}
        </g>
      ))}
    </svg>
  );
}
