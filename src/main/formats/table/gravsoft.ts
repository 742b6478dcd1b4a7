import type { TableKind } from "../../../shared/domain/tables.ts";
import { wordsOf } from "./header-names.ts";
import type { Assignment } from "./headerless.ts";
import { parseNumber } from "./numbers.ts";
import { sampleOfColumn, type Table } from "./table.ts";

const VALUE_COLUMN = 4;
/** mGal. */
const LARGEST_ANOMALY = 1000;

/**
 * A GRAVSOFT list has no header, and spaces between station number, latitude, longitude, height and values.
 * Nothing in it says what the values are. Undefined if the table is no such list.
 */
export function guessGravsoftList(table: Table, kind: TableKind): Assignment | undefined {
  if (table.options.delimiter !== "space" || table.columnNames.length <= VALUE_COLUMN) return undefined;
  const numbersIn = (index: number) => sampleOfColumn(table, index).map((cell) => parseNumber(cell, "point"));
  const mostly = (index: number, test: (value: number) => boolean) =>
    numbersIn(index).filter(test).length > 0.7 * table.sample.length;
  const isList =
    sampleOfColumn(table, 0).every((cell) => /^\d+$/.test(cell)) &&
    [1, 2].every((index) => sampleOfColumn(table, index).some((cell) => cell.includes("."))) &&
    mostly(1, (latitude) => Math.abs(latitude) <= 90) &&
    mostly(2, (longitude) => Math.abs(longitude) <= 360);
  if (!isList) return undefined;

  const position = { latitude: 1, longitude: 2 };
  const hasOneValue = table.columnNames.length === VALUE_COLUMN + 1;
  // Another program's list may have longitude first. Unless the values rule that out, the analyst is asked.
  const isOrderSure = mostly(2, (longitude) => Math.abs(longitude) > 90);
  if (kind === "field") return hasOneValue && isOrderSure ? { ...position, value: VALUE_COLUMN } : undefined;
  if (!mostly(VALUE_COLUMN, (value) => Math.abs(value) <= LARGEST_ANOMALY)) return undefined;
  const anomaly = hasOneValue && isOrderSure ? anomalyNamedBy(table.fileName) : undefined;
  return { ...position, height: 3, ...(anomaly && { [anomaly]: VALUE_COLUMN }) };
}

function anomalyNamedBy(fileName: string): "free-air" | "bouguer" | undefined {
  const words = wordsOf(fileName);
  const [isFreeAir, isBouguer] = [/free ?air|\bfaa?\b/.test(words), /bouguer|\bs?ba\b/.test(words)];
  if (isFreeAir === isBouguer) return undefined;
  return isFreeAir ? "free-air" : "bouguer";
}
