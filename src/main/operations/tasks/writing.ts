import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { Province } from "../../../shared/domain/records.ts";
import type { Results } from "../../../shared/domain/results.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { writeAttractionCsv, writeBlocksCsv, writeMeansCsv, writeStationsCsv } from "../../formats/csv-output.ts";
import { writeTalwani } from "../../formats/talwani.ts";
import { constantLayers } from "../../science/attraction/constant-layers.ts";
import { sectionAttraction } from "../../science/attraction/section.ts";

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
