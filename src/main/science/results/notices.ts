import type { BlockFlag, BlockResult } from "../../../shared/domain/results.ts";
import { countOf } from "../../../shared/text.ts";

/** What an analyst should know of any method's blocks before using them. */
export function describeFlags(blocks: BlockResult[]): string[] {
  const predicted = blocks.filter((block) => block.inRegion && block.role === "prediction");
  const flagged = (flag: BlockFlag) => predicted.filter((block) => block.flags.includes(flag));
  const emptyMarks = blocks.filter(({ mark, measured }) => mark === "control" && !measured);
  const notices: [BlockResult[], (count: string) => string][] = [
    [flagged("extrapolated"), (count) => `The line is extrapolated beyond the range of its control in ${count}.`],
    [flagged("no-field"), (count) => `The field has no value in ${count}, so it plays no part there.`],
    [
      predicted.filter((block) => block.method === "sea-zero"),
      (count) => `At sea, free-air is predicted as zero in ${count}, as isostatic balance would have it.`,
    ],
    [emptyMarks, (count) => `Without data, the mark as control has no effect in ${count}.`],
  ];
  return notices
    .filter(([members]) => members.length > 0)
    .map(([members, say]) => say(countOf(members.length, "block")));
}
