import { range } from "d3-array";
import type { Position } from "../../../shared/domain/geometry.ts";
import type { ProcessedReadings, SurveyResult } from "../../../shared/domain/survey-results.ts";
import { type Columns, coordinateColumn, numberColumn, textColumn } from "./table.ts";
import type { Output } from "./write.ts";

// Programs rely on these columns and their order. Add new ones at the end only. Values are in the survey's unit.

const numbers = (decimals: number, column: Float64Array) => numberColumn(decimals, (row: number) => column[row]);

function placed(
  name: string,
  { longitude, latitude }: Record<"longitude" | "latitude", Float64Array>,
  rest: Columns<number>,
): Output<number> {
  const columns: Columns<number> = {
    longitude: coordinateColumn((row) => longitude[row]),
    latitude: coordinateColumn((row) => latitude[row]),
    ...rest,
  };
  const positionOf = (row: number): Position => [longitude[row], latitude[row]];
  return { table: { name, columns, rows: range(longitude.length), places: { positionOf } } };
}

export function crossingsOutput({ crossings, lines }: Pick<SurveyResult, "crossings" | "lines">): Output<number> {
  return placed("crossings", crossings, {
    line_a: textColumn((row) => lines[crossings.first[row]].name),
    line_b: textColumn((row) => lines[crossings.second[row]].name),
    difference: numbers(4, crossings.difference),
    levelled: numbers(4, crossings.levelled),
    held_out: numbers(4, crossings.heldOut),
    time_a_s: numbers(1, crossings.firstTime),
    time_b_s: numbers(1, crossings.secondTime),
  });
}

export function readingsOutput(readings: ProcessedReadings): Output<number> {
  return placed("readings", readings, {
    line: textColumn((row) => readings.lineNames[readings.line[row]]),
    record: numbers(0, readings.record),
    time_s: numbers(2, readings.time),
    raw: numbers(3, readings.raw),
    corrected: numbers(3, readings.corrected),
    levelled: numbers(3, readings.levelled),
    speed_knots: numbers(3, readings.speed),
    heading_degrees: numbers(2, readings.heading),
    eotvos_mgal: numbers(3, readings.eotvos),
    smoothed_eotvos_mgal: numbers(3, readings.smoothedEotvos),
    spike: numbers(3, readings.spike),
  });
}
