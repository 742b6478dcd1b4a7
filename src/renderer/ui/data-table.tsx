import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type MouseEvent, useEffect, useMemo, useRef, useState } from "react";
import { Formula } from "../../shared/present/formula.tsx";
import type { SelectMode } from "../state/view.ts";
import { Placeholder } from "./layout.tsx";

const ROW_HEIGHT = 24;

export interface Column<Row> {
  /** Isogal's own words; may hold subscripts. */
  head: string;
  unit?: string;
  /** Shown on hovering over the head. */
  meaning?: string;
  text(row: Row): string;
  /** Makes it a column of numbers: aligned right and sorted by this. Null sorts last. */
  number?(row: Row): number | null;
}

export interface RowSelection<Row> {
  idOf(row: Row): string;
  selected: ReadonlySet<string>;
  onSelect(ids: string[], mode: SelectMode): void;
}

interface DataTableProps<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** What to say when there are no rows. */
  hint: string;
  selection?: RowSelection<Row>;
}

interface Order {
  head: string;
  direction: 1 | -1;
}

/** Two columns may differ only in their units. */
const nameOf = ({ head, unit = "" }: { head: string; unit?: string }) => `${head} ${unit}`;

function sorted<Row>(rows: Row[], column: Column<Row> | undefined, direction: number): Row[] {
  if (!column) return rows;
  const { number, text } = column;
  if (!number) return rows.toSorted((a, b) => direction * text(a).localeCompare(text(b), undefined, { numeric: true }));
  const keyOf = (row: Row) => direction * (number(row) ?? direction * Number.MAX_VALUE);
  return rows.toSorted((a, b) => keyOf(a) - keyOf(b));
}

/** Draws only the rows in view. Click or use the arrow keys to select; Shift takes a range, Ctrl adds. */
export function DataTable<Row>(props: DataTableProps<Row>) {
  return props.rows.length === 0 ? <Placeholder>{props.hint}</Placeholder> : <FilledTable {...props} />;
}

function FilledTable<Row>({ label, rows: givenRows, columns, selection }: DataTableProps<Row>) {
  const [order, setOrder] = useState<Order | null>(null);
  const sortColumn = columns.find((column) => nameOf(column) === order?.head);
  const rows = useMemo(() => sorted(givenRows, sortColumn, order?.direction ?? 1), [givenRows, sortColumn, order]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    // The head takes up this much, above the first row and over whichever row is at the top.
    paddingStart: ROW_HEIGHT + 4,
    scrollPaddingStart: ROW_HEIGHT + 4,
  });
  const { onKeyDown, onClick } = useRowSelection(rows, selection, (index) => virtualizer.scrollToIndex(index));

  const items = virtualizer.getVirtualItems();
  const [first = 0, last = -1] = [items[0]?.index, items.at(-1)?.index];
  const sortBy = (head: string) =>
    setOrder({ head, direction: order?.head === head && order.direction === 1 ? -1 : 1 });
  return (
    <div className="data-table" ref={scroller}>
      {/* biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA allows a table to be a grid */}
      <table role="grid" aria-label={label} aria-rowcount={rows.length + 1} tabIndex={0} onKeyDown={onKeyDown}>
        <thead>
          <tr>
            {columns.map((column) => (
              <HeadCell key={nameOf(column)} column={column} order={order} onSort={() => sortBy(nameOf(column))} />
            ))}
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: first * ROW_HEIGHT }} />
          {items.map(({ index }) => (
            <tr
              key={index}
              aria-rowindex={index + 2}
              aria-selected={selection?.selected.has(selection.idOf(rows[index]))}
              style={{ height: ROW_HEIGHT }}
              onClick={(event) => onClick(index, event)}
            >
              {columns.map((column) => (
                <td key={nameOf(column)} className={column.number && "number"}>
                  {column.text(rows[index])}
                </td>
              ))}
            </tr>
          ))}
          <tr style={{ height: (rows.length - 1 - last) * ROW_HEIGHT }} />
        </tbody>
      </table>
    </div>
  );
}

function HeadCell<Row>({ column, order, onSort }: { column: Column<Row>; order: Order | null; onSort(): void }) {
  const direction = order?.head === nameOf(column) ? order.direction : 0;
  const sort = direction === 0 ? undefined : direction === 1 ? "ascending" : "descending";
  return (
    <th className={column.number && "number"} aria-sort={sort}>
      <button type="button" title={column.meaning} onClick={onSort}>
        <Formula>{column.head}</Formula>
        {column.unit && <small> {column.unit}</small>}
      </button>
    </th>
  );
}

function useRowSelection<Row>(rows: Row[], selection: RowSelection<Row> | undefined, reveal: (index: number) => void) {
  // The row last picked, by id, since rows move when they are sorted or refitted.
  const current = useRef<string | null>(null);
  const indexOfCurrent = () => rows.findIndex((row) => selection?.idOf(row) === current.current);

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new selection should move the table
  useEffect(() => {
    if (!selection || (current.current !== null && selection.selected.has(current.current))) return;
    const index = rows.findIndex((row) => selection.selected.has(selection.idOf(row)));
    if (index < 0) return;
    current.current = selection.idOf(rows[index]);
    reveal(index);
  }, [selection?.selected]);

  function pick(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    if (!selection) return;
    const from = shiftKey && indexOfCurrent() >= 0 ? indexOfCurrent() : index;
    const ids = rows.slice(Math.min(from, index), Math.max(from, index) + 1).map(selection.idOf);
    current.current = selection.idOf(rows[index]);
    selection.onSelect(ids, shiftKey ? "add" : ctrlKey || metaKey ? "toggle" : "replace");
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!selection) return;
    const at = indexOfCurrent();
    const targets: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + 6,
      PageUp: at - 6,
      Home: 0,
      End: rows.length,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const index = Math.min(Math.max(targets[event.key], 0), rows.length - 1);
    pick(index, event);
    reveal(index);
  }

  return { onKeyDown, onClick: pick };
}
