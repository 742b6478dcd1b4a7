import type { AltitudeBudget, AltitudeField, AltitudePoints } from "../../../shared/domain/altitude.ts";
import type { BlockTable } from "../../../shared/domain/block-table.ts";
import type { Encoding } from "../../../shared/domain/export-formats.ts";
import type { ErrorCovariance } from "../../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { PointValue } from "../../../shared/domain/points.ts";
import type { Province } from "../../../shared/domain/records.ts";
import type { StationTerms } from "../../../shared/domain/reductions.ts";
import type { Results } from "../../../shared/domain/results.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { budgetOutput, fieldOutput, pointsOutput } from "../../formats/output/altitude.ts";
import {
  attractionOutput,
  blocksOutput,
  covarianceOutput,
  meansOutput,
  pointValuesOutput,
  stationsOutput,
} from "../../formats/output/contents.ts";
import { writeOutput } from "../../formats/output/write.ts";
import { writeTalwani } from "../../formats/talwani.ts";
import { constantLayers } from "../../science/attraction/constant-layers.ts";
import { sectionAttraction } from "../../science/attraction/section.ts";

type Encoded<Input> = Input & { encoding: Encoding };

export function blocksFile({ result, provinces, encoding }: Encoded<{ result: Results; provinces: Province[] }>) {
  return writeOutput(blocksOutput(result, provinces), encoding);
}

export function meansFile({ table, encoding }: Encoded<{ table: BlockTable }>) {
  return writeOutput(meansOutput(table), encoding);
}

export function stationsFile({
  stations,
  terms,
  encoding,
}: Encoded<{ stations: ReducedStations; terms: StationTerms }>) {
  return writeOutput(stationsOutput(stations, terms), encoding);
}

export function pointValuesFile({ points, encoding }: Encoded<{ points: PointValue[] }>) {
  return writeOutput(pointValuesOutput(points), encoding);
}

export function covarianceFile({ covariance, encoding }: Encoded<{ covariance: ErrorCovariance }>) {
  return writeOutput(covarianceOutput(covariance), encoding);
}

export function altitudeFile({ field, encoding }: Encoded<{ field: AltitudeField }>) {
  return writeOutput(fieldOutput(field), encoding);
}

export function pointsFile({ points, encoding }: Encoded<{ points: AltitudePoints }>) {
  return writeOutput(pointsOutput(points), encoding);
}

export function budgetFile({ budget, encoding }: Encoded<{ budget: AltitudeBudget }>) {
  return writeOutput(budgetOutput(budget), encoding);
}

export function sectionText({ section }: { section: Section }) {
  return writeTalwani(constantLayers(section));
}

/** Distances and height are in metres. */
export function attractionFile(input: Encoded<{ section: Section; distances: number[]; height: number }>) {
  const { section, distances, height, encoding } = input;
  const kilometres = distances.map((distance) => distance / 1000);
  return writeOutput(attractionOutput(distances, sectionAttraction(section, kilometres, height / 1000)), encoding);
}
