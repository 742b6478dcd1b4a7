import { InputError } from "../../../../shared/errors.ts";
import { checkSides, chooseVariable, type SourceGrid, type Span } from "../source-grid.ts";
import { findCoordinates, geographicDirection } from "./coordinates.ts";
import { readFlatGmtGrid } from "./flat-gmt.ts";
import { unpackInto } from "./unpack.ts";
import { countValues, textAttribute, type Variable, wholeOf } from "./variable.ts";

/** Reads the grid among a file's variables by the CF and COARDS conventions, or by GMT's older layout. */
export function findGrid(variables: Variable[], wanted: string | undefined, file: string): SourceGrid {
  const flatGrid = wanted === undefined || wanted === "z" ? readFlatGmtGrid(variables, file) : null;
  if (flatGrid) return flatGrid;

  const candidates = gridVariables(variables);
  if (candidates.length === 0) throw new InputError("the file holds no two-dimensional grid.", { file });
  const names = candidates.map(({ name }) => name);
  const data = candidates[chooseVariable(names, candidates.map(describeVariable), wanted, file)];
  const { longitude, latitude, ...placement } = findCoordinates(data, variables, file);
  const [columns, rows] = [countValues(longitude.dimensions), countValues(latitude.dimensions)];
  checkSides(columns, rows, file);
  const [xAt, yAt] = [longitude, latitude].map((axis) =>
    data.dimensions.findIndex(({ name }) => name === axis.dimensions[0].name),
  );
  if (data.dimensions[xAt].length !== columns || data.dimensions[yAt].length !== rows) {
    throw new InputError(`"${data.name}" does not hold ${columns} × ${rows} values. The file is damaged.`, { file });
  }
  return {
    variable: data.name,
    variables: names,
    unit: textAttribute(data, "units"),
    positiveDown: textAttribute(data, "positive")?.toLowerCase() === "down",
    ...placement,
    x: unpackInto(new Float64Array(columns), longitude),
    y: unpackInto(new Float64Array(rows), latitude),
    read(across, up) {
      const spans = wholeOf(data).with(xAt, across).with(yAt, up);
      const values = unpackInto(new Float32Array(across.count * up.count), data, spans);
      return xAt > yAt ? values : transpose(values, across, up);
    },
  };
}

function transpose(byColumn: Float32Array, across: Span, up: Span): Float32Array {
  return byColumn.map((_, node) => byColumn[(node % across.count) * up.count + Math.floor(node / across.count)]);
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
