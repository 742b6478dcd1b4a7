import type { BlockSize } from "../../../shared/domain/blocks.ts";
import type { Encoding } from "../../../shared/domain/export-formats.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { ProcessedReadings, SurveyResult } from "../../../shared/domain/survey-results.ts";
import { crossingsOutput, readingsOutput } from "../../formats/output/surveys.ts";
import { writeOutput } from "../../formats/output/write.ts";
import { processSurvey, type SurveyInput } from "../../science/lines/processing.ts";
import type { Along } from "../../science/lines/profile.ts";
import { summariseSurvey } from "../../science/lines/summary.ts";
import { mapSurvey, thinToStations } from "../../science/lines/thinning.ts";
import { heightAt } from "../../science/relief/terrain.ts";
import type { TaskContext } from "./context.ts";

export function survey(input: SurveyInput) {
  const processed = processSurvey(input);
  const { crossings: _, ...along } = processed;
  return { result: summariseSurvey(processed), along };
}

export function surveyMap({ along, region }: { along: Along; region: Region }) {
  return mapSurvey(along, region);
}

interface StationsInput {
  along: Along;
  size: BlockSize;
  precision: number;
  isAirborne: boolean;
  grid: Grid | null;
}

/** The stations stand on the ground, or on the sea above its floor. A ship is at sea, whatever a coarse grid says. */
export function surveyStations({ along, size, precision, isAirborne, grid }: StationsInput, context: TaskContext) {
  const terrain = context.terrainOf(grid);
  const highest = isAirborne ? Infinity : 0;
  return thinToStations(along, size, precision, (longitude, latitude) =>
    Math.min(heightAt(terrain, longitude, latitude), highest),
  );
}

export function crossingsFile({
  encoding,
  ...result
}: Pick<SurveyResult, "crossings" | "lines"> & { encoding: Encoding }) {
  return writeOutput(crossingsOutput(result), encoding);
}

export function readingsFile({ readings, encoding }: { readings: ProcessedReadings; encoding: Encoding }) {
  return writeOutput(readingsOutput(readings), encoding);
}
