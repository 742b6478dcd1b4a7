import type { GridChoices } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";

/** Consecutive columns or rows. */
export interface Span {
  first: number;
  count: number;
}

/** What a file says of its coordinates. */
export type SourceSystem =
  | { kind: "degrees" }
  | { kind: "unstated" }
  /** An EPSG code, a PROJ string or WKT. */
  | { kind: "stated"; definition: string }
  /** They are not degrees, but the file does not say what they are. */
  | { kind: "projected"; evidence: string };

/** A grid in the order of its file, with its values still unread. Each format's reader gives one of these. */
export interface SourceGrid {
  variable: string;
  /** All that the file offers, where its format allows several. */
  variables?: string[];
  unit: string | null;
  /** True where the values are depths. */
  positiveDown?: boolean;
  system: SourceSystem;
  /** True where `x` and `y` are kilometres, whatever the unit of the coordinate system. */
  isInKilometres?: boolean;
  /** Of nodes or cell centres, rising or falling. */
  x: Float64Array;
  y: Float64Array;
  /** Row by row, with x changing fastest. NaN means no data. */
  read(across: Span, up: Span): Float32Array | Promise<Float32Array>;
  warnings?: string[];
  /** Frees what the reader holds. */
  close?(): void;
}

/** A refusal that one of the analyst's choices would settle. */
export class GridQuestion extends InputError {
  readonly choice: keyof GridChoices;
  readonly variables: string[];

  constructor(choice: keyof GridChoices, cause: string, file: string, variables: string[] = []) {
    super(cause, { file });
    this.choice = choice;
    this.variables = variables;
  }
}

/** 256 MB of values: enough for the whole Earth at 2′. */
export const MAXIMUM_NODES = 64_000_000;

/** Along one side of a file: the equator at 1″ has 1.3 million. */
const MAXIMUM_SIDE = 5_000_000;

/** Readers call this before they list the coordinates. */
export function checkSides(columns: number, rows: number, file: string): void {
  if ([columns, rows].every((count) => Number.isInteger(count) && count >= 2 && count <= MAXIMUM_SIDE)) return;
  const range = `from 2 to ${MAXIMUM_SIDE / 1e6} million`;
  throw new InputError(`the grid has ${columns} × ${rows} nodes; each side must have ${range}.`, { file });
}

/** Called before anything of that size is allocated. */
export function checkNodeCount(columns: number, rows: number, file: string): void {
  if (columns * rows <= MAXIMUM_NODES) return;
  const cause = `there are ${columns} × ${rows} nodes, over the limit of ${MAXIMUM_NODES / 1e6} million.`;
  throw new GridQuestion("window", `${cause} Read a smaller part with --grid-window W/E/S/N.`, file);
}

export function evenCoordinates(first: number, step: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, index) => first + index * step);
}

export function notGeographicError(evidence: string, file: string): GridQuestion {
  const cause = `the grid is not in degrees of longitude and latitude: ${evidence}.`;
  return new GridQuestion("crs", `${cause} Give its coordinate system with --grid-crs, such as EPSG:32734.`, file);
}

/** The index of the wanted variable, or of the only one. `labels` describe them to the analyst. */
export function chooseVariable(names: string[], labels: string[], wanted: string | undefined, file: string): number {
  if (wanted === undefined && names.length === 1) return 0;
  if (wanted !== undefined && names.includes(wanted)) return names.indexOf(wanted);
  const cause =
    wanted === undefined ? "the file holds several grids" : `there is no grid named "${wanted}". The file holds`;
  throw new GridQuestion(
    "variable",
    `${cause}: ${labels.join(", ")}. Choose one with --grid-variable NAME.`,
    file,
    names,
  );
}
