import { InputError } from "../../../../shared/errors.ts";
import { checkGridSize, notGeographicError, type SourceGrid } from "../source-grid.ts";
import { unpackInto } from "./unpack.ts";
import { countValues, numberAttribute, textAttribute, type Variable } from "./variable.ts";

/** GMT's layout before version 4: the edges, the size, and one list of values from the north-west corner. */
export function readFlatGmtGrid(variables: Variable[], file: string): SourceGrid | null {
  const [xRange, yRange, size, data] = ["x_range", "y_range", "dimension", "z"].map((wanted) =>
    variables.find(({ name }) => name === wanted),
  );
  if (!xRange || !yRange || !size || !data) return null;
  const [columns, rows] = size.read();
  checkGridSize(columns, rows, file);
  if (countValues(data.dimensions) !== columns * rows) {
    throw new InputError(`"z" does not hold ${columns} × ${rows} values. The file is damaged.`, { file });
  }
  const isCellRegistered = numberAttribute(data, "node_offset")[0] === 1;
  const unit = textAttribute(data, "units");
  const longitudes = spread(xRange, columns, isCellRegistered);
  const latitudes = spread(yRange, rows, isCellRegistered).reverse();
  const axisUnit = textAttribute(xRange, "units") ?? "";
  if (/^k(m|ilomet)/i.test(axisUnit)) throw notGeographicError(`"x_range" is in "${axisUnit}"`, file);
  return {
    variable: data.name,
    // Old versions of GMT wrote a placeholder where they knew no unit.
    unit: unit === "user_z_unit" || unit === "z" ? null : unit,
    positiveDown: textAttribute(data, "positive")?.toLowerCase() === "down",
    longitudes,
    latitudes,
    fastestAxis: "longitude",
    values: unpackInto(new Float32Array(columns * rows), data),
    // GDAL labels these axes "meters" whatever they are, so that label proves nothing.
    warnings: /deg|lon/i.test(axisUnit) ? [] : ['"x_range" and "y_range" were read as degrees.'],
  };
}

function spread(range: Variable, count: number, isCellRegistered: boolean): Float64Array {
  const [low, high] = range.read();
  const step = (high - low) / (isCellRegistered ? count : count - 1);
  const first = isCellRegistered ? low + step / 2 : low;
  return Float64Array.from({ length: count }, (_, index) => first + index * step);
}
