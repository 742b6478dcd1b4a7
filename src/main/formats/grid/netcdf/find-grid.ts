import { InputError } from "../../../../shared/errors.ts";
import { checkGridSize, type SourceGrid } from "../source-grid.ts";
import { findCoordinates, geographicDirection } from "./coordinates.ts";
import { readFlatGmtGrid } from "./flat-gmt.ts";
import { unpackInto } from "./unpack.ts";
import { countValues, textAttribute, type Variable } from "./variable.ts";

/** Reads the grid among a file's variables by the CF and COARDS conventions, or by GMT's older layout. */
export function findGrid(variables: Variable[], wanted: string | undefined, file: string): SourceGrid {
  const flatGrid = wanted === undefined || wanted === "z" ? readFlatGmtGrid(variables, file) : null;
  if (flatGrid) return flatGrid;

  const data = chooseVariable(variables, wanted, file);
  const { longitude, latitude, fastestAxis, warnings } = findCoordinates(data, variables, file);
  const [columns, rows] = [countValues(longitude.dimensions), countValues(latitude.dimensions)];
  checkGridSize(columns, rows, file);
  return {
    variable: data.name,
    unit: textAttribute(data, "units"),
    positiveDown: textAttribute(data, "positive")?.toLowerCase() === "down",
    longitudes: unpackInto(new Float64Array(columns), longitude),
    latitudes: unpackInto(new Float64Array(rows), latitude),
    fastestAxis,
    values: unpackInto(new Float32Array(columns * rows), data),
    warnings,
  };
}

function chooseVariable(variables: Variable[], wanted: string | undefined, file: string): Variable {
  const candidates = gridVariables(variables);
  if (candidates.length === 0) throw new InputError("the file holds no two-dimensional grid.", { file });
  const list = candidates.map(describeVariable).join(", ");
  if (wanted === undefined) {
    if (candidates.length === 1) return candidates[0];
    throw new InputError(`the file holds several grids: ${list}. Choose one with --grid-variable NAME.`, { file });
  }
  const chosen = candidates.find(({ name }) => name === wanted);
  if (chosen) return chosen;
  throw new InputError(`there is no grid named "${wanted}". The file holds: ${list}.`, { file });
}

/** Leaves out the variables that only describe the cells: their edges and their positions. */
function gridVariables(variables: Variable[]): Variable[] {
  const cellEdges = variables.map((variable) => textAttribute(variable, "bounds"));
  return variables.filter((variable) => {
    const describesCells =
      cellEdges.includes(variable.name) || /_(bnds|bounds)$/.test(variable.name) || geographicDirection(variable);
    return variable.isNumeric && variable.dimensions.length >= 2 && !describesCells;
  });
}

function describeVariable(variable: Variable): string {
  const unit = textAttribute(variable, "units");
  return unit === null ? variable.name : `${variable.name} (${unit})`;
}
