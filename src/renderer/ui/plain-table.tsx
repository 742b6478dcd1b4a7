import { useMemo } from "react";
import { splitUnit, type TextTable } from "../../shared/present/text-table.ts";
import { parseFigure } from "../../shared/text.ts";
import type { SelectMode } from "../state/view.ts";
import { type Column, DataTable } from "./data-table.tsx";

type Row = TextTable["rows"][number];

interface PlainTableProps {
  table: TextTable;
  hint?: string;
  /** Ids of the rows to highlight: a set, or the one. */
  selected?: ReadonlySet<string> | string;
  onSelect?(ids: string[], mode: SelectMode): void;
}

export function PlainTable({
  table: { title, columns, rows },
  hint = "Nothing to list yet.",
  selected,
  onSelect,
}: PlainTableProps) {
  const cells = columns.map(({ head, isNumber }, index): Column<Row> => {
    const text = (row: Row) => row.cells[index];
    return { ...splitUnit(head), text, ...(isNumber && { number: (row: Row) => parseFigure(text(row)) }) };
  });
  const ids = useMemo(
    () => (typeof selected === "object" ? selected : new Set(selected === undefined ? [] : [selected])),
    [selected],
  );
  return (
    <DataTable
      label={title}
      rows={rows}
      columns={cells}
      hint={hint}
      selection={onSelect && { idOf: (row: Row) => row.id, selected: ids, onSelect }}
    />
  );
}
