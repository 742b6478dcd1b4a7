import { readsWith } from "./angles.ts";
import type { DecimalMark } from "./numbers.ts";
import { sampleOfColumn, type Table } from "./table.ts";

/**
 * Lets the cells vote that can be read in only one way: 32,5 can, 1,234 cannot.
 * Coordinates never have thousands, so there any mark is the decimal mark.
 */
export function guessDecimalMark(table: Table, coordinates: number[], others: number[]): DecimalMark {
  const coordinateCells = coordinates.flatMap((index) => sampleOfColumn(table, index));
  const otherCells = others.flatMap((index) => sampleOfColumn(table, index));
  if (hasOnlyPoints(coordinateCells, otherCells)) return "point";
  const votes = (symbol: string, mark: DecimalMark, rival: DecimalMark) =>
    coordinateCells.filter((cell) => cell.includes(symbol)).length +
    otherCells.filter((cell) => readsWith(cell, mark) && !readsWith(cell, rival)).length;

  const forPoint = votes(".", "point", "comma");
  const forComma = votes(",", "comma", "point");
  if (forPoint + forComma > 0) return forComma > forPoint ? "comma" : "point";
  const commaIsPossible = table.options.delimiter === "semicolon" || otherCells.some((cell) => cell.includes(","));
  return commaIsPossible ? undefined : "point";
}

/** The usual case, which needs no count: nothing can vote for the comma, and something does for the point. */
function hasOnlyPoints(coordinateCells: string[], otherCells: string[]): boolean {
  const isPlain = (cell: string) => /^-?\d+(\.\d+)?$/.test(cell);
  return coordinateCells.every(isPlain) && otherCells.every(isPlain) && otherCells.some((cell) => /\.\d{4}/.test(cell));
}
