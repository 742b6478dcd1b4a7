import type { BaseRecord } from "../../../shared/domain/survey.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import type { TableFile } from "../table/open-table.ts";
import { planTable } from "../table/plan.ts";
import { RowReader } from "../table/row-reader.ts";
import { Tally } from "../table/wording.ts";
import { TimeReader } from "./times.ts";
import { isMissingField } from "./track-table.ts";

/** nT. Observatories write it for "not recorded". */
const NOT_RECORDED = 88_888;

/** A table of time and field, put in order of time. Of readings at one time, the first is kept. */
export function readBaseRecord(
  file: TableFile,
  options: TableOptions = {},
): { base: BaseRecord; options: TableOptions; warnings: string[] } {
  const plan = planTable(file, "base", { ...options, skipBadRows: options.skipBadRows ?? true }, "magnetic");
  if (!plan.columns.time) throw new Error("The plan has no time column.");
  const rows = new RowReader(plan);
  const times = new TimeReader(plan, rows, plan.columns.time);
  const readings = new Map<number, number>();
  const [gaps, repeats] = [new Tally(), new Tally()];
  rows.forEachRow(() => {
    const value = rows.number(plan.columns.value, (written) => isMissingField(written) || written === NOT_RECORDED);
    const time = times.read();
    if (Number.isNaN(time + value)) gaps.add(rows.line);
    else if (readings.has(time)) repeats.add(rows.line);
    else readings.set(time, value);
  });
  rows.badRows.refuseIfNoneKept(readings.size + gaps.count);
  if (readings.size < 2) throw new InputError("A base record needs values at two times or more.", { file: file.name });

  const time = Float64Array.from(readings.keys()).sort();
  const warnings = [
    ...rows.warnings(),
    ...times.warnings(),
    ...gaps.warnings((where) => `Left out ${where} without a time or a value.`),
    ...repeats.warnings((where) => `Left out ${where} with the time of an earlier row.`),
  ];
  return {
    base: { time, value: time.map((seconds) => readings.get(seconds) ?? Number.NaN) },
    options: plan.options,
    warnings: warnings.map((text) => `${file.name}: ${text}`),
  };
}
