import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { BlockResult, Derivation } from "../../../shared/domain/nogap.ts";
import { describeFallback } from "../../../shared/present/derivation.ts";
import { countOf } from "../../../shared/text.ts";
import type { ClassifiedBlock } from "./control.ts";

/** Beyond this many, provinces that fall back are counted and not named. */
const MOST_NAMED = 3;

/** What an analyst should know before using the result. */
export function describeShortfalls(
  classified: ClassifiedBlock[],
  blocks: BlockResult[],
  derivations: Derivation[],
): string[] {
  const predicted = blocks.filter((block) => block.inRegion && block.role === "prediction");
  const flagged = (flag: BlockResult["flags"][number]) => predicted.filter((block) => block.flags.includes(flag));
  const emptyMarks = classified.filter(({ data, mark }) => mark === "control" && !data.measured);
  const notices: [unknown[], (count: string) => string][] = [
    [flagged("extrapolated"), (count) => `The line is extrapolated beyond the control's heights in ${count}.`],
    [flagged("no-field"), (count) => `The field has no value in ${count}, so no regional correction is made there.`],
    [
      predicted.filter(isSeaBlock),
      (count) => `NOGAP does not apply at sea: free-air is predicted as zero in ${count}.`,
    ],
    [emptyMarks, (count) => `Without data, the mark as control has no effect in ${count}.`],
  ];
  return [
    ...describeFallbacks(derivations),
    ...derivations.flatMap(({ name, line, warnings }) =>
      line === "own" ? warnings.map((text) => `${name}: ${text}`) : [],
    ),
    ...notices.filter(([members]) => members.length > 0).map(([members, say]) => say(countOf(members.length, "block"))),
  ];
}

function describeFallbacks([wholeRegion, ...provinces]: Derivation[]): string[] {
  const fallingBack = provinces.filter(({ line, predictedCount }) => line !== "own" && predictedCount > 0);
  const named = fallingBack.length > MOST_NAMED ? [] : fallingBack;
  const messages = [wholeRegion, ...named].flatMap((derivation) => describeFallback(derivation) ?? []);
  if (fallingBack.length > MOST_NAMED) {
    messages.push(
      `${fallingBack.length} provinces lack a line of their own and fall back on a wider one or the average.`,
    );
  }
  return messages;
}
