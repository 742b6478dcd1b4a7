import type { TableKind, TableOptions, TablePreview } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { readField } from "./field.ts";
import { readMeans } from "./means.ts";
import type { TableFile } from "./open-table.ts";
import { readPlaces } from "./places.ts";
import { draftPlan } from "./plan.ts";
import { readStations } from "./stations.ts";

const PREVIEW_ROWS = 50;

/** Tries the whole import without keeping it. Bad input is reported as `problem`, with as much as could be read. */
export function previewTable(
  file: TableFile,
  kind: TableKind,
  options: TableOptions,
  attempt: () => Partial<TablePreview> = () => tryImport(file, kind, options),
  nameHint?: string,
): TablePreview {
  const preview: TablePreview = { columnNames: [], rows: [], options, rowCount: 0, problem: null, warnings: [] };
  try {
    const plan = draftPlan(file, kind, options, nameHint);
    preview.columnNames = plan.table.columnNames;
    preview.rows = plan.table.sample.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells }));
    preview.options = plan.options;
    preview.sheets = plan.table.sheets;
    preview.warnings = plan.warnings;
    return { ...preview, ...attempt() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...preview, problem: error.message };
  }
}

function tryImport(
  file: TableFile,
  kind: TableKind,
  given: TableOptions,
): Pick<TablePreview, "rowCount" | "options" | "warnings"> {
  if (kind === "stations") {
    const { stations, options, warnings } = readStations(file, given);
    return { rowCount: stations.value.length, options, warnings };
  }
  if (kind === "points") {
    const { places, options, warnings } = readPlaces(file, given);
    return { rowCount: places.height.length, options, warnings };
  }
  if (kind === "means") {
    const { means, options, warnings } = readMeans(file, given);
    return { rowCount: means.longitude.length, options, warnings };
  }
  const { pointCount, options, warnings } = readField(file, given);
  return { rowCount: pointCount, options, warnings };
}
