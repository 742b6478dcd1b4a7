import { InputError } from "../../../shared/errors.ts";

export interface AttributeTable {
  /** Null for a row that is marked as deleted. */
  rows: (Record<string, unknown> | null)[];
  warnings: string[];
}

/** The size of the table's own header, and of each field's. */
const BLOCK_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = "*".charCodeAt(0);

/** Reads a shapefile's .dbf. `encoding` is the text of its .cpg, and `file` names the .shp. */
export async function readAttributeTable(
  bytes: Uint8Array,
  encoding: string | null,
  file: string,
): Promise<AttributeTable> {
  const { header, records, recordBytes } = splitTable(Buffer.from(bytes), file);
  const table = Buffer.concat([header, records]);
  const { parseDbf } = await import("shpjs");
  const warnings: string[] = [];
  // Some programs write "CP1251", "ANSI 1251" or "8859_2" for what the decoder knows by another label.
  const label = encoding?.replace(/^(cp|ansi|oem) ?/i, "").replace(/^8859[-_]?/, "iso-8859-");
  let rows = parseDbf(table, label);
  if (rows.some((row) => Object.values(row).join().includes("\uFFFD")) && !/utf-?8|65001/i.test(encoding ?? "")) {
    rows = parseDbf(table, "windows-1252");
    warnings.push("the .dbf was read as Windows-1252. If names look wrong, name its encoding in a .cpg file.");
  }
  return { rows: rows.map((row, index) => (records[index * recordBytes] === DELETED ? null : row)), warnings };
}

/** Leaves out any padding after the list of fields, which the library would take for data. */
function splitTable(table: Buffer, file: string): { header: Buffer; records: Buffer; recordBytes: number } {
  const damaged = () => new InputError("its .dbf is cut short or damaged. Copy or download it again.", { file });
  if (table.length <= BLOCK_BYTES) throw damaged();
  const [count, headerBytes, recordBytes] = [table.readUInt32LE(4), table.readUInt16LE(8), table.readUInt16LE(10)];
  let fieldsEnd = BLOCK_BYTES;
  while (fieldsEnd < headerBytes && table[fieldsEnd] !== END_OF_FIELDS) fieldsEnd += BLOCK_BYTES;
  if (fieldsEnd >= headerBytes || recordBytes === 0 || table.length < headerBytes + count * recordBytes) {
    throw damaged();
  }
  return { header: table.subarray(0, fieldsEnd + 1), records: table.subarray(headerBytes), recordBytes };
}
