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

export function Table<Row>({ columns, rows, dense }: { columns: Column<Row>[]; rows: Row[]; dense?: boolean }) {
  const classOf = (column: Column<Row>) => (column.isNumber ? "number" : undefined);
  return (
    <table className={dense ? "dense" : undefined}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.head} className={classOf(column)}>
              <Formula>{column.head}</Formula>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {columns.map((column) => (
              <td key={column.head} className={classOf(column)}>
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
  return (
    <>
      {rows.length > 0 && <Table rows={rows.slice(0, mostRows)} columns={cells} />}
      {rows.length > mostRows && <p className="quiet">The window lists all {formatCount(rows.length)} rows.</p>}
    </>
  );
}
