import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { listZip } from "../archive/zip.ts";
import type { InputFile } from "../input-file.ts";
import { MAX_TEXT_BYTES } from "./decode.ts";
import { openText } from "./delimited.ts";
import type { Table } from "./table.ts";
import { listNames, quote } from "./wording.ts";
import { type CellContext, holdsTable, linesOfSheet, readSharedStrings, readStyles } from "./worksheet.ts";
import { attributeOf, elementsOf } from "./xml.ts";

const WORKBOOK = "xl/workbook.xml";
const LINES_IN_A_PIECE = 20_000;

type PartReader = (path: string) => string;

export function isWorkbook(archive: InputFile): boolean {
  return listZip(archive).some(({ path }) => path === WORKBOOK);
}

/** Opens one sheet of an .xlsx file (ECMA-376). Its row numbers serve as line numbers. */
export function openWorkbook(file: InputFile, options: TableOptions): Table {
  const readPart = partReader(file);
  const workbook = readPart(WORKBOOK);
  const sheets = listSheets(workbook, readPart);
  const names = sheets.map(({ name }) => name);
  const context: CellContext = {
    strings: readSharedStrings(readPart("xl/sharedStrings.xml")),
    styles: readStyles(readPart("xl/styles.xml")),
    startsIn1904: /\bdate1904=["'](1|true)/.test(workbook),
  };

  const wanted = options.sheet?.toLowerCase();
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted) ?? sheets[Number(wanted) - 1];
  const candidates = named
    ? [named]
    : sheets.filter(({ path, isHidden }) => !isHidden && holdsTable(readPart(path), context));
  if (candidates.length === 0) throw new InputError("No sheet holds rows of numbers.", { file: file.name });

  const [sheet] = candidates;
  const lines = linesOfSheet(readPart(sheet.path), context, file.name);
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
    if (member && member.size > MAX_TEXT_BYTES) {
      const cause = `A sheet unpacks to more than the limit of ${MAX_TEXT_BYTES / 1e6} MB. Save it as CSV.`;
      throw new InputError(cause, { file: file.name });
    }
    return new TextDecoder().decode(member?.read());
  };
}

function listSheets(workbook: string, readPart: PartReader) {
  const links = [...elementsOf(readPart("xl/_rels/workbook.xml.rels"), "Relationship")];
  return [...elementsOf(workbook, "sheet")].map((sheet) => {
    const link = links.find((candidate) => attributeOf(candidate, "Id") === attributeOf(sheet, "id"));
    const target = (link && attributeOf(link, "Target")) ?? "";
    return {
      name: attributeOf(sheet, "name") ?? "",
      path: target.startsWith("/") ? target.slice(1) : `xl/${target}`,
      isHidden: /hidden/i.test(attributeOf(sheet, "state") ?? ""),
    };
  });
}
