import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { Plan } from "./plan.ts";

/** So many rows get a message each, and so many in all are listed by their lines. */
const [DETAILED_ROWS, LISTED_ROWS] = [10, 5010];
const MOST_KINDS = 20;

/** Thrown while a row is read. Its message is the cause, without file and line. */
export class BadRow extends Error {
  override name = "BadRow";
}

/** Refuses the file at its first bad row or, if the analyst allows, keeps a list of them. */
export class BadRows {
  private count = 0;
  private readonly listed: { line: number; cause: string }[] = [];
  private readonly plan: Plan;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  report(line: number, cause: string): void {
    if (!this.plan.options.skipBadRows) {
      const fix = "To leave out such rows, skip bad rows (--skip-bad-rows).";
      throw new InputError(`${cause} ${fix}`, { file: this.plan.table.fileName, line });
    }
    if (++this.count <= LISTED_ROWS) this.listed.push({ line, cause });
  }

  refuseIfNoneKept(kept: number): void {
    if (kept > 0) return;
    const first = this.listed.at(0);
    const cause = first ? `No row could be read. ${first.cause}` : "The file has no rows of data.";
    throw new InputError(cause, { file: this.plan.table.fileName, line: first?.line });
  }

  warnings(): string[] {
    if (this.count === 0) return [];
    const listed = this.listed.toSorted((a, b) => a.line - b.line);
    // Causes of one kind differ only in the values that they quote.
    const kinds = Map.groupBy(listed.slice(DETAILED_ROWS), ({ cause }) => cause.replace(/"[^"]*"|[-−\d.,]+/g, ""));
    const groups = [...kinds.values()].slice(0, MOST_KINDS);
    const shown = Math.min(listed.length, DETAILED_ROWS) + groups.flat().length;
    return [
      `Skipped ${countOf(this.count, "bad row")}${shown < this.count ? `; ${shown} of them follow.` : "."}`,
      ...listed.slice(0, DETAILED_ROWS).map(({ line, cause }) => `Skipped line ${line}: ${cause}`),
      ...groups.map(
        (rows) => `Also skipped ${describeLines(rows.map(({ line }) => line))}. The first: ${rows[0].cause}`,
      ),
    ];
  }
}

/** "lines 4–9, 12", for lines in order. */
function describeLines(lines: number[]): string {
  const starts = lines.filter((line, index) => lines[index - 1] !== line - 1);
  const ends = lines.filter((line, index) => lines[index + 1] !== line + 1);
  const runs = starts.map((start, index) => (start === ends[index] ? start : `${start}–${ends[index]}`));
  return `${lines.length === 1 ? "line" : "lines"} ${runs.join(", ")}`;
}
