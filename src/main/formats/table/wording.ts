import { countOf } from "../../../shared/text.ts";

const LONGEST_QUOTATION = 40;
const MOST_NAMES = 50;

/** A cell or a name as a message shows it. */
export function quote(text: string): string {
  const shown = text.trim().replace(/\p{Cc}/gu, " ");
  return shown.length > LONGEST_QUOTATION ? `"${shown.slice(0, LONGEST_QUOTATION)}…"` : `"${shown}"`;
}

export function listNames(names: string[]): string {
  const shown = names.slice(0, MOST_NAMES).map(quote).join(", ");
  return names.length > MOST_NAMES ? `${shown} and ${names.length - MOST_NAMES} more` : shown;
}

/** Counts the rows that share an oddity, so that they get one warning between them. */
export class Tally {
  count = 0;
  private firstLine = 0;

  add(line: number): void {
    if (this.count === 0) this.firstLine = line;
    this.count++;
  }

  /** `describe` is given the rows in words, such as "3 rows (first on line 7)". */
  warnings(describe: (rows: string) => string): string[] {
    if (this.count === 0) return [];
    const place = this.count === 1 ? "line" : "first on line";
    return [describe(`${countOf(this.count, "row")} (${place} ${this.firstLine})`)];
  }
}
