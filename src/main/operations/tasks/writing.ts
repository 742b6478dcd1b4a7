import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { Province } from "../../../shared/domain/records.ts";
import { writeBlocksCsv, writeMeansCsv, writeStationsCsv } from "../../formats/csv-output.ts";
import type { ReportInput } from "../../report/report.tsx";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

export function blocksCsv({ result, provinces }: { result: NogapResult; provinces: Province[] }) {
  return writeBlocksCsv(result, provinces);
}

export function meansCsv({ table }: { table: BlockTable }) {
  return writeMeansCsv(table);
}

export function stationsCsv({ stations }: { stations: ReducedStations }) {
  return writeStationsCsv(stations);
}

export async function report(input: Omit<ReportInput, "reliefOf"> & { grid: Grid | null }, context: TaskContext) {
  // React and the coastlines are loaded only when a report is asked for.
  const { renderReport } = await import("../../report/report.tsx");
  const terrain = context.terrainOf(input.grid);
  return renderReport({ ...input, reliefOf: (region, width, height) => sampleRelief(terrain, region, width, height) });
}
