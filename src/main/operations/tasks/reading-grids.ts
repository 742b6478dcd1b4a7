import type { Region } from "../../../shared/domain/geometry.ts";
import type { GridChoices, GridPreview, OpenQuestion } from "../../../shared/domain/grid.ts";
import type { GridRecord } from "../../../shared/domain/records.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { isContourFile, readContours } from "../../formats/contours/read-contours.ts";
import { rangeOf } from "../../formats/grid/gaps.ts";
import type { GridFile } from "../../formats/grid/grid-file.ts";
import { convertToHeights } from "../../formats/grid/heights.ts";
import { inMilligals } from "../../formats/grid/milligals.ts";
import { type GridReading, gridFormatOf, readGrid } from "../../formats/grid/read-grid.ts";
import { GridQuestion } from "../../formats/grid/source-grid.ts";
import type { InputFile } from "../../formats/input-file.ts";
import { readField } from "../../formats/table/field.ts";
import { loadTable } from "../../formats/table/open-table.ts";
import { spansGlobe } from "../../science/grids/sampling.ts";
import { describeFile } from "../files.ts";
import { describeGridFile, type MapFile, projectionTextOf, sidecarsOf, withMapFile } from "../map-files.ts";

export interface GridFileInput extends GridChoices {
  path: string;
  quantity: GridRecord["quantity"];
  name?: string;
  options?: TableOptions;
  projectRegion?: Region;
}

/** The choices that mean nothing to a reader of points or contours, by their names on the command line. */
const FOR_GRIDS_ONLY = { crs: "--grid-crs", window: "--grid-window", noData: "--grid-nodata" } as const;

export function classifyGridFile({ path }: { path: string }) {
  return withMapFile(path, (file) => ({ isTable: "other" in file && !isContourFile(file.other) }));
}

export function previewGridFile(input: GridFileInput): Promise<GridPreview> {
  return withMapFile(input.path, async (file) => {
    const format = ("grid" in file && gridFormatOf(file.grid)) || "Contours or points";
    const reading = await readOrAsk(file, input);
    if ("question" in reading) return { format, summary: null, ...reading };
    const { grid, variables, ...rest } = reading;
    const { values, ...geometry } = grid;
    const { least, greatest, missing } = rangeOf(values);
    const summary = { ...rest, geometry, least, greatest, missingShare: missing / values.length };
    return { format, variables, summary, question: null };
  });
}

export function readGridFile(input: GridFileInput) {
  return withMapFile(input.path, async (source) => {
    const reading = await readOrAsk(source, input);
    if ("question" in reading) return { question: reading.question };
    const { grid, variable, warnings } = reading;
    const file = "grid" in source ? describeGridFile(source.grid) : describeFile(source.other);
    const name = "other" in source && input.quantity === "field" ? variable : file.name;
    return { question: null, file, grid, name, warnings };
  });
}

/** A question is returned, not thrown, because only the message of an error crosses threads. */
async function readOrAsk(
  file: MapFile,
  input: GridFileInput,
): Promise<GridReading | { question: OpenQuestion; variables: string[] }> {
  try {
    const reading = "other" in file ? await readPoints(file.other, input) : await readLattice(file.grid, input);
    if (input.quantity !== "continued") return reading;
    return inMilligals(reading, input.options?.gravityUnit, ("other" in file ? file.other : file.grid).name);
  } catch (error) {
    if (!(error instanceof GridQuestion)) throw error;
    return { question: { choice: error.choice, message: error.message }, variables: error.variables };
  }
}

function readLattice(file: GridFile, input: GridFileInput): Promise<GridReading> {
  const prj = projectionTextOf(input.path, file.name);
  return readGrid(file, { ...input, quantity: input.quantity === "elevation" ? "elevation" : "field", prj });
}

/** A table round the globe often gives both −180° and 180°, or both 0° and 360°. */
function withoutRepeatedMeridian(grid: GridReading["grid"]): GridReading["grid"] {
  const shorter = { ...grid, columns: grid.columns - 1 };
  if (!spansGlobe(shorter)) return grid;
  return { ...shorter, values: grid.values.filter((_, node) => node % grid.columns < shorter.columns) };
}

async function readPoints(file: InputFile, input: GridFileInput): Promise<GridReading> {
  const { path, name, variable, heightUnit } = input;
  const options = { ...input.options, crs: input.crs ?? input.options?.crs };
  const isContours = isContourFile(file);
  const sidecars = sidecarsOf(path);
  const { grid, valueName, warnings } = isContours
    ? await readContours(file, sidecars, { valueField: variable, nameHint: name })
    : readField(await loadTable(file, options, { sidecars, loadGeoid: async () => undefined }), options, name);
  if (input.quantity === "elevation" && heightUnit) {
    convertToHeights(grid, { variable: valueName, unit: heightUnit }, file.name);
  }
  for (const choice of ["crs", "window", "noData"] as const) {
    if (input[choice] === undefined || (choice === "crs" && !isContours)) continue;
    warnings.push(`${file.name}: ${FOR_GRIDS_ONLY[choice]} does not apply to this kind of file, and was not used.`);
  }
  return { grid: withoutRepeatedMeridian(grid), variable: valueName, variables: [], unit: null, warnings };
}
