import { InputError } from "../../../shared/errors.ts";
import type { Plan } from "./plan.ts";
import { countOf } from "./wording.ts";

const LISTED_ROWS = 10;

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
    const ending = this.count > LISTED_ROWS ? `; ${LISTED_ROWS} of them follow.` : ".";
    return [
      `Skipped ${countOf(this.count, "bad row")}${ending}`,
      ...this.listed.toSorted((a, b) => a.line - b.line).map(({ line, cause }) => `Skipped line ${line}: ${cause}`),
    ];
  }
}
