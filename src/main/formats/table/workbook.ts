import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { listZip } from "../archive/zip.ts";
import type { InputFile } from "../input-file.ts";
import { MAX_TEXT_BYTES } from "./decode.ts";
import { openText } from "./delimited.ts";
import { listOpenSheets } from "./open-document.ts";
import { holdsTable, linesOfSheet, type Sheet, sheetTooLarge } from "./sheet.ts";
import type { Table } from "./table.ts";
import { listNames, quote } from "./wording.ts";
import { type CellContext, readSharedStrings, readStyles, rowsOfWorksheet } from "./worksheet.ts";
import { attributeOf, elementsOf } from "./xml.ts";

const WORKBOOK = "xl/workbook.xml";
const OPEN_DOCUMENT = "content.xml";
const LINES_IN_A_PIECE = 20_000;

type PartReader = (path: string) => string;

export function isWorkbook(archive: InputFile): boolean {
  return listZip(archive).some(({ path }) => path === WORKBOOK || path === OPEN_DOCUMENT);
}

/** Opens one sheet of an .xlsx or .ods file. Its row numbers serve as line numbers. */
export function openWorkbook(file: InputFile, options: TableOptions): Table {
  const readPart = partReader(file);
  const isOpenDocument = readPart("mimetype").includes("opendocument");
  const sheets = isOpenDocument ? listOpenSheets(readPart(OPEN_DOCUMENT)) : listSheets(readPart);
  const names = sheets.map(({ name }) => name);

  const wanted = options.sheet?.toLowerCase();
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted) ?? sheets[Number(wanted) - 1];
  const candidates = named ? [named] : sheets.filter((sheet) => !sheet.isHidden && holdsTable(sheet));
  if (candidates.length === 0) throw new InputError("No sheet holds rows of numbers.", { file: file.name });

  const [sheet] = candidates;
  const lines = linesOfSheet(sheet, file.name);
  const pieces = Array.from({ length: Math.ceil(lines.length / LINES_IN_A_PIECE) }, (_, index) => () => {
    return `${lines.slice(index * LINES_IN_A_PIECE, (index + 1) * LINES_IN_A_PIECE).join("\n")}\n`;
  });
  const table = { ...openText(file.name, pieces, "tab"), sheets: names, options: {} };
  if (named || (wanted === undefined && candidates.length === 1)) return { ...table, options: { sheet: sheet.name } };
  const cause = options.sheet ? `There is no sheet ${quote(options.sheet)}.` : "More than one sheet holds a table.";
  return { ...table, question: `${cause} Choose one of ${listNames(names)} (--sheet NAME).` };
}

/** A part that is absent reads as empty. */
function partReader(file: InputFile): PartReader {
  const members = listZip(file);
  return (path) => {
    const member = members.find((candidate) => candidate.path.toLowerCase() === path.toLowerCase());
    if (member && member.size > MAX_TEXT_BYTES) throw sheetTooLarge(file.name);
    return new TextDecoder().decode(member?.read());
  };
}

/** Of an .xlsx file (ECMA-376). */
function listSheets(readPart: PartReader): Sheet[] {
  const workbook = readPart(WORKBOOK);
  const context: CellContext = {
    strings: readSharedStrings(readPart("xl/sharedStrings.xml")),
    styles: readStyles(readPart("xl/styles.xml")),
    startsIn1904: /\bdate1904=["'](1|true)/.test(workbook),
  };
  const links = [...elementsOf(readPart("xl/_rels/workbook.xml.rels"), "Relationship")];
  return [...elementsOf(workbook, "sheet")].map((sheet) => {
    const link = links.find((candidate) => attributeOf(candidate, "Id") === attributeOf(sheet, "id"));
    const target = (link && attributeOf(link, "Target")) ?? "";
    return {
      name: attributeOf(sheet, "name") ?? "",
      rows: () => rowsOfWorksheet(readPart(target.startsWith("/") ? target.slice(1) : `xl/${target}`), context),
      isHidden: /hidden/i.test(attributeOf(sheet, "state") ?? ""),
    };
  });
}
