/** One line of the table. `isMet` is left out where there is no target. */
export interface Finding {
  work: string;
  measured: string;
  target?: string;
  isMet?: boolean;
}

export interface Bench {
  /** The real data; see docs/accuracy.md. */
  dataFolder: string;
  /** Keeps the simulated files from one run to the next. */
  folder: string;
  report(finding: Finding): void;
}

/** Ten times the input may cost this many times the time. */
const MOST_GROWTH = 12;

export function describeSeconds(seconds: number): string {
  return seconds < 0.5 ? `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
}

export function describeRun({ seconds, megabytes }: { seconds: number; megabytes: number }): string {
  return `${describeSeconds(seconds)}, ${Math.round(megabytes)} MB`;
}

export function timeLimit(work: string, seconds: number, limit: number): Finding {
  return {
    work,
    measured: describeSeconds(seconds),
    target: `under ${describeSeconds(limit)}`,
    isMet: seconds < limit,
  };
}

export function growth(work: string, smallSeconds: number, largeSeconds: number): Finding {
  const ratio = largeSeconds / smallSeconds;
  return { work, measured: `${ratio.toFixed(1)} × the time`, target: `${MOST_GROWTH} ×`, isMet: ratio <= MOST_GROWTH };
}

export function speedUp(peer: string, peerSeconds: number, ownSeconds: number, least: number): Finding {
  const ratio = peerSeconds / ownSeconds;
  return {
    work: `  against ${peer}`,
    measured: `${ratio.toFixed(2)} × as fast`,
    target: `${least} ×`,
    isMet: ratio >= least,
  };
}

export function formatFinding({ work, measured, target = "", isMet }: Finding): string {
  const verdict = isMet === undefined ? "" : isMet ? "met" : "MISSED";
  return `${work.padEnd(62)}${measured.padEnd(26)}${target.padEnd(18)}${verdict}`.trimEnd();
}
