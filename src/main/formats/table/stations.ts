import { QUANTITY, type Stations } from "../../../shared/domain/observations.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { completeBouguerWarnings, SuspectAnomalies } from "./anomaly-checks.ts";
import { checkSurvey, describeImpossible, isPossible, UnlikelyStations } from "./gravity-checks.ts";
import type { Observation } from "./gravity-fit.ts";
import type { TableFile } from "./open-table.ts";
import { type Plan, planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";
import { type Station, StationColumns } from "./station-columns.ts";
import { createUsualReader } from "./usual-stations.ts";

/** Reads gravity stations in metres and mGal. The options come back completed with what was guessed. */
export function readStations(
  file: TableFile,
  options: TableOptions,
  onProgress?: (fraction: number) => void,
): { stations: Stations; options: TableOptions; warnings: string[] } {
  const plan = planTable(file, "stations", options);
  const reader = new RowReader(plan);
  const collector = new StationCollector(plan, reader);
  reader.forEachRow(() => collector.readRow(), onProgress);

  const stations = collector.finish();
  const usesBouguer = stations.quantity.includes(QUANTITY.bouguer);
  const warnings = [
    ...reader.warnings(),
    ...checkSurvey(stations, collector.impossibleCount, plan),
    ...collector.warnings(),
    ...(usesBouguer ? completeBouguerWarnings(plan) : []),
  ];
  return { stations, options: plan.options, warnings };
}

class StationCollector {
  impossibleCount = 0;
  private readonly columns: StationColumns;
  /** Serves each row in turn. */
  private readonly station: Station = { longitude: 0, latitude: 0, height: 0, value: 0, quantity: 0, error: 0 };
  private readonly readUsual: ReturnType<typeof createUsualReader>;
  private readonly unlikely = new UnlikelyStations();
  private readonly suspect = new SuspectAnomalies();
  private firstImpossible: { line: number; cause: string } | undefined;
  private readonly plan: Plan;
  private readonly reader: RowReader;

  constructor(plan: Plan, reader: RowReader) {
    this.plan = plan;
    this.reader = reader;
    this.columns = new StationColumns(plan.table.expectedRows);
    this.readUsual = createUsualReader(plan);
  }

  readRow(): void {
    const { reader, station } = this;
    if (!(reader.numbers && this.readUsual?.(reader.numbers, station))) this.readWithChecks();
    if (station.quantity !== QUANTITY.gravity) this.suspect.inspect(station, reader.line);
    this.columns.push(station);
  }

  private readWithChecks(): void {
    const { reader, station } = this;
    station.longitude = reader.coordinate("longitude");
    station.latitude = reader.coordinate("latitude");
    station.height = reader.height();
    station.error = reader.error();
    const { longitude, latitude, height } = station;
    const gravity = reader.gravity();
    const { value, quantity } = Number.isNaN(gravity)
      ? this.readAnomaly(height)
      : this.checkObserved({ longitude, latitude, height, gravity });
    station.value = value;
    station.quantity = quantity;
  }

  finish(): Stations {
    this.reader.badRows.refuseIfNoneKept(this.columns.length);
    // Where most rows are impossible, the rest share their blunder and pass only by luck.
    if (this.firstImpossible && this.impossibleCount > this.columns.length) {
      const { line, cause } = this.firstImpossible;
      const summary = `Gravity is impossible in ${countOf(this.impossibleCount, "row")}, too many to skip.`;
      throw new InputError(`${summary} ${cause}`, { file: this.plan.table.fileName, line });
    }
    return this.columns.finish();
  }

  warnings(): string[] {
    return [...this.unlikely.warnings(), ...this.suspect.warnings()];
  }

  /** A free-air anomaly is nearer to what was measured, but without a height it cannot give a Bouguer anomaly. */
  private readAnomaly(height: number): { value: number; quantity: number } {
    const order = Number.isNaN(height) ? BOUGUER_FIRST : FREE_AIR_FIRST;
    for (const { role, quantity } of order) {
      const value = this.reader.anomaly(role);
      if (!Number.isNaN(value)) return { value, quantity };
    }
    const { columns } = this.plan;
    throw this.reader.withoutValue([columns.gravity, columns["free-air"], columns.bouguer]);
  }

  private checkObserved(observation: Observation): { value: number; quantity: number } {
    const { reader, plan } = this;
    if (Number.isNaN(observation.height)) {
      throw reader.fault(plan.columns.height, 'stands for "missing", but observed gravity needs a height. Fill it in.');
    }
    if (!isPossible(observation)) {
      const fault = reader.fault(plan.columns.gravity, describeImpossible(observation, plan));
      this.impossibleCount++;
      this.firstImpossible ??= { line: reader.line, cause: fault.message };
      throw fault;
    }
    this.unlikely.inspect(observation, reader.line);
    return { value: observation.gravity, quantity: QUANTITY.gravity };
  }
}

const FREE_AIR_FIRST = [
  { role: "free-air", quantity: QUANTITY.freeAir },
  { role: "bouguer", quantity: QUANTITY.bouguer },
] as const;
const BOUGUER_FIRST = FREE_AIR_FIRST.toReversed();
