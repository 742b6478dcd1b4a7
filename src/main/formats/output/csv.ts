import Papa from "papaparse";
import type { Column, OutputTable } from "./table.ts";
import { TextSink } from "./text-sink.ts";

/** Text that a spreadsheet would run as a formula. It is written with an apostrophe in front; negative numbers are not. */
const FORMULA = /^[=+@\t\r]|^-(?![\d.]+$)/;

const COMMA = 44;
const LINE_FEED = 10;
/** A text column mostly repeats a few values, so up to this many are quoted only once. */
const MOST_REMEMBERED = 4096;

function quoted(cells: string[]): string {
  return Papa.unparse([cells], { escapeFormulae: FORMULA });
}

function cellWriter<Row>({ type, textOf, figures }: Column<Row>, sink: TextSink): (row: Row) => void {
  if (type !== "text") {
    return (row) => {
      const isWritten = figures && sink.addNumber(figures.numberOf(row) ?? Number.NaN, figures);
      if (!isWritten) sink.addText(textOf(row));
    };
  }
  const known = new Map<string, string>();
  return (row) => {
    const text = textOf(row);
    const cell = known.get(text) ?? quoted([text]);
    if (known.size < MOST_REMEMBERED) known.set(text, cell);
    sink.addText(cell);
  };
}

export function write<Row>({ columns, rows }: OutputTable<Row>): Uint8Array {
  const sink = new TextSink();
  sink.addText(`${quoted(Object.keys(columns))}\n`);
  const writers = Object.values(columns).map((column) => cellWriter(column, sink));
  for (const row of rows) {
    for (let column = 0; column < writers.length; column++) {
      writers[column](row);
      sink.addByte(column + 1 < writers.length ? COMMA : LINE_FEED);
    }
  }
  return sink.bytes();
}
