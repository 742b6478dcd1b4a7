import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { Province } from "../../../shared/domain/records.ts";
import type { Results } from "../../../shared/domain/results.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { writeAttractionCsv, writeBlocksCsv, writeMeansCsv, writeStationsCsv } from "../../formats/csv-output.ts";
import { writeTalwani } from "../../formats/talwani.ts";
import type { ReportInput } from "../../report/report.tsx";
import { constantLayers } from "../../science/attraction/constant-layers.ts";
import { sectionAttraction } from "../../science/attraction/section.ts";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

export function blocksCsv({ result, provinces }: { result: Results; provinces: Province[] }) {
  return writeBlocksCsv(result, provinces);
}

export function meansCsv({ table }: { table: BlockTable }) {
  return writeMeansCsv(table);
}

export function stationsCsv({ stations }: { stations: ReducedStations }) {
  return writeStationsCsv(stations);
}

export function sectionText({ section }: { section: Section }) {
  return writeTalwani(constantLayers(section));
}

/** Distances and height are in metres. */
export function attractionCsv({
  section,
  distances,
  height,
}: {
  section: Section;
  distances: number[];
  height: number;
}) {
  const kilometres = distances.map((distance) => distance / 1000);
  return writeAttractionCsv(distances, sectionAttraction(section, kilometres, height / 1000));
}

export async function report(
  input: Omit<ReportInput, "reliefOf" | "covariance"> & { grid: Grid | null },
  context: TaskContext,
) {
  // React and the coastlines are loaded only when a report is asked for.
  const { renderReport } = await import("../../report/report.tsx");
  const terrain = context.terrainOf(input.grid);
  const { fits, form } = input.nogap.derivations[0];
  const covariance = fits && errorCovariance(fits[form].points);
  return renderReport({
    ...input,
    covariance,
    reliefOf: (region, width, height) => sampleRelief(terrain, region, width, height),
  });
}
