import type { ReactNode } from "react";
import { Formula } from "../../shared/present/formula.tsx";
import type { TextTable } from "../../shared/present/text-table.ts";
import { formatCount } from "../../shared/text.ts";

export interface Column<Row> {
  /** Isogal's own words; may hold subscripts. */
  head: string;
  isNumber?: boolean;
  cell(row: Row): ReactNode;
}

/** A column whose texts are no longer than this, such as one of coordinates, is kept from wrapping. */
const LONGEST_UNBROKEN = 20;
/** A table with more columns is set in smaller type, so that it fits the paper in a wide font too. */
const MOST_ROOMY_COLUMNS = 9;

function kindOf<Row>({ isNumber, cell }: Column<Row>, rows: Row[]): string | undefined {
  if (isNumber) return "number";
  const isLong = (content: ReactNode) =>
    typeof content === "string" ? content.length > LONGEST_UNBROKEN : Boolean(content);
  return rows.map(cell).some(isLong) ? "prose" : undefined;
}

export function Table<Row>({ columns, rows, dense }: { columns: Column<Row>[]; rows: Row[]; dense?: boolean }) {
  const kinds = new Map(columns.map((column) => [column, kindOf(column, rows)]));
  return (
    <table className={dense || columns.length > MOST_ROOMY_COLUMNS ? "dense" : undefined}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.head} className={kinds.get(column)}>
              <Formula>{column.head}</Formula>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {columns.map((column) => (
              <td key={column.head} className={kinds.get(column)}>
                {column.cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function PlainTable({
  table: { columns, rows },
  mostRows = rows.length,
}: {
  table: TextTable;
  mostRows?: number;
}) {
  const cells = columns.map((column, index) => ({
    ...column,
    cell: (row: TextTable["rows"][number]) => row.cells[index],
  }));
  const filled = cells.filter(({ cell }) => rows.some(cell));
  return (
    <>
      {rows.length > 0 && <Table rows={rows.slice(0, mostRows)} columns={filled} />}
      {rows.length > mostRows && <p className="quiet">The window lists all {formatCount(rows.length)} rows.</p>}
    </>
  );
}
