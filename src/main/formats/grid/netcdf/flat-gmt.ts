import { InputError } from "../../../../shared/errors.ts";
import { checkSides, evenCoordinates, type SourceGrid, type SourceSystem } from "../source-grid.ts";
import { unpackInto } from "./unpack.ts";
import { countValues, numberAttribute, textAttribute, type Variable } from "./variable.ts";

const PAIR = [{ first: 0, count: 2 }];

/** GMT's layout before version 4: the edges, the size, and one list of values from the north-west corner. */
export function readFlatGmtGrid(variables: Variable[], file: string): SourceGrid | null {
  const [xRange, yRange, size, data] = ["x_range", "y_range", "dimension", "z"].map((wanted) =>
    variables.find(({ name }) => name === wanted),
  );
  if (!xRange || !yRange || !size || !data) return null;
  if ([xRange, yRange, size, data].some(({ dimensions }) => dimensions.length !== 1)) return null;
  const [columns, rows] = size.read(PAIR);
  checkSides(columns, rows, file);
  if (countValues(data.dimensions) !== columns * rows) {
    throw new InputError(`"z" does not hold ${columns} × ${rows} values. The file is damaged.`, { file });
  }
  const isCellRegistered = numberAttribute(data, "node_offset")[0] === 1;
  const unit = textAttribute(data, "units");
  const axisUnit = textAttribute(xRange, "units") ?? "";
  const isInKilometres = /^k(m|ilomet)/i.test(axisUnit);
  return {
    variable: data.name,
    // Old versions of GMT wrote a placeholder where they knew no unit.
    unit: unit === "user_z_unit" || unit === "z" ? null : unit,
    positiveDown: textAttribute(data, "positive")?.toLowerCase() === "down",
    system: systemOf(axisUnit, isInKilometres),
    isInKilometres,
    x: spread(xRange, columns, isCellRegistered),
    y: spread(yRange, rows, isCellRegistered).reverse(),
    read(across, up) {
      const values = new Float32Array(across.count * up.count);
      for (let row = 0; row < up.count; row++) {
        const span = { first: (up.first + row) * columns + across.first, count: across.count };
        unpackInto(values.subarray(row * across.count, (row + 1) * across.count), data, [span]);
      }
      return values;
    },
  };
}

function systemOf(axisUnit: string, isInKilometres: boolean): SourceSystem {
  if (isInKilometres) return { kind: "projected", evidence: `"x_range" is in "${axisUnit}"` };
  // GDAL labels these axes "meters" whatever they are, so that label proves nothing.
  return { kind: /deg|lon/i.test(axisUnit) ? "degrees" : "unstated" };
}

function spread(range: Variable, count: number, isCellRegistered: boolean): Float64Array {
  const [low, high] = range.read(PAIR);
  const step = (high - low) / (isCellRegistered ? count : count - 1);
  const first = isCellRegistered ? low + step / 2 : low;
  return evenCoordinates(first, step, count);
}
