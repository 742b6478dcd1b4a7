import { unzipSync, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";
import { InputError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/text.ts";
import { cellOf, type OutputTable } from "./table.ts";

/** Excel's limit, less the header. */
const MOST_ROWS = 2 ** 20 - 1;
/** In characters. */
const NARROWEST_COLUMN = 12;

/** Text goes into cells of the type "string", which a spreadsheet never evaluates. */
export async function write<Row>({ name, columns, rows }: OutputTable<Row>): Promise<Uint8Array> {
  if (rows.length > MOST_ROWS) {
    const counts = `${formatCount(rows.length)} rows, and an Excel sheet holds ${formatCount(MOST_ROWS)}`;
    throw new InputError(`There are ${counts}. Choose CSV or GeoPackage.`);
  }
  const [names, ordered] = [Object.keys(columns), Object.values(columns)];
  const header = names.map((value) => ({ value, fontWeight: "bold" as const }));
  const cells = rows.map((row) => ordered.map((column) => cellOf(column, row)));
  const workbook = writeExcelFile([header, ...cells], {
    sheet: name,
    stickyRowsCount: 1,
    columns: names.map(({ length }) => ({ width: Math.max(length + 2, NARROWEST_COLUMN) })),
  });
  return withoutDates(await workbook.toBuffer());
}

/** The library stamps each part with the time. Zip dates are local, so this one is the same in every time zone. */
function withoutDates(archive: Uint8Array): Uint8Array {
  return zipSync(unzipSync(archive), { mtime: new Date(1980, 0, 2) });
}
