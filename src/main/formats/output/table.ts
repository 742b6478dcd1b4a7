import { type Position, type Ring, wrapLongitude } from "../../../shared/domain/geometry.ts";

/** A column gives its cells as rounded text, so that every format holds the same values. Empty means no value. */
export interface Column<Row> {
  type: "text" | "integer" | "real";
  textOf(row: Row): string;
  /** The same for a writer that makes its own digits. */
  figures?: Figures & { numberOf(row: Row): number | undefined };
}

export interface Figures {
  decimals: number;
  /** Whether trailing zeros are left off. */
  isTrimmed: boolean;
}

export type Columns<Row> = Record<string, Column<Row>>;

export interface Places<Row> {
  positionOf(row: Row): Position;
  /** In degrees. With it, each row is the block centred on its position; without it, a point. */
  blockSide?: number;
}

export interface OutputTable<Row> {
  /** Of the sheet or the layer. */
  name: string;
  columns: Columns<Row>;
  rows: Row[];
  /** The map formats need them. */
  places?: Places<Row>;
}

/** Empty where there is no value, and never "-0.00". */
export function fixed(value: number | undefined, decimals: number): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  const text = value.toFixed(decimals);
  return value < 0 && value > -1 && Number(text) === 0 ? text.slice(1) : text;
}

export function textColumn<Row>(textOf: (row: Row) => string): Column<Row> {
  return { type: "text", textOf };
}

export function numberColumn<Row>(decimals: number, numberOf: (row: Row) => number | undefined): Column<Row> {
  return {
    type: decimals === 0 ? "integer" : "real",
    textOf: (row) => fixed(numberOf(row), decimals),
    figures: { numberOf, decimals, isTrimmed: false },
  };
}

/** Without trailing zeros, and never with an exponent. */
export function coordinateColumn<Row>(numberOf: (row: Row) => number, decimals = 7): Column<Row> {
  return {
    type: "real",
    textOf: (row) => fixed(numberOf(row), decimals).replace(/\.?0+$/, ""),
    figures: { numberOf, decimals, isTrimmed: true },
  };
}

export function cellOf<Row>({ type, textOf }: Column<Row>, row: Row): string | number | null {
  const text = textOf(row);
  if (text === "") return null;
  return type === "text" ? text : Number(text);
}

export type Geometry = { type: "Point"; coordinates: Position } | { type: "Polygon"; coordinates: [Ring] };

/** So that neighbours share their edges exactly. */
const rounded = (degrees: number) => Number(fixed(degrees, 9));

/** Within ±180°, where maps expect it; 180° is an edge of every block. A ring runs anticlockwise and is closed. */
export function geometryOf<Row>({ name, places }: OutputTable<Row>, row: Row): Geometry {
  if (!places) throw new Error(`The rows of ${name} have no places.`);
  const [runningLongitude, latitude] = places.positionOf(row);
  const longitude = wrapLongitude(runningLongitude);
  if (places.blockSide === undefined) return { type: "Point", coordinates: [rounded(longitude), rounded(latitude)] };
  const half = places.blockSide / 2;
  const [west, east, south, north] = [longitude - half, longitude + half, latitude - half, latitude + half].map(
    rounded,
  );
  const corners: Ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return { type: "Polygon", coordinates: [[...corners, corners[0]]] };
}
