import { QUANTITY, type Stations } from "../../../shared/domain/observations.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { EvenSample } from "../../../shared/even-sample.ts";
import { countOf } from "../../../shared/text.ts";
import { completeBouguerWarnings, SuspectAnomalies } from "./anomaly-checks.ts";
import { checkSurvey, describeImpossible, isPossible, UnlikelyStations } from "./gravity-checks.ts";
import type { Observation } from "./gravity-fit.ts";
import type { TableFile } from "./open-table.ts";
import { type Plan, planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";
import { Station, StationColumns, type StationSink } from "./station-columns.ts";
import { createUsualReader } from "./usual-stations.ts";

const BATCH_SIZE = 16_384;
const JUDGED_STATIONS = 2000;

type Progress = (fraction: number) => void;

/** Reads gravity stations in metres and mGal. The options come back completed with what was guessed. */
export function readStations(
  file: TableFile,
  options: TableOptions,
  onProgress?: Progress,
): { stations: Stations; options: TableOptions; warnings: string[] } {
  const plan = planTable(file, "stations", options);
  const columns = new StationColumns(plan.table.expectedRows);
  const warnings = new StationReader(plan, columns).read(onProgress);
  return { stations: columns.finish(), options: plan.options, warnings };
}

/** The same in batches, each of which the next overwrites, so that the stations take no memory. Returns the warnings. */
export function streamStations(
  file: TableFile,
  options: TableOptions,
  take: (batch: Stations) => void,
  onProgress?: Progress,
): string[] {
  const batch = new StationColumns(BATCH_SIZE);
  function push(station: Station): void {
    if (batch.length === BATCH_SIZE) {
      take(batch.finish());
      batch.length = 0;
    }
    batch.push(station);
  }
  const warnings = new StationReader(planTable(file, "stations", options), { push }).read(onProgress);
  take(batch.finish());
  return warnings;
}

class StationReader {
  private count = 0;
  private impossibleCount = 0;
  private usesBouguer = false;
  private readonly sample = new EvenSample<Observation>(JUDGED_STATIONS);
  private readonly sink: StationSink;
  /** Serves each row in turn. */
  private readonly station = new Station();
  private readonly readUsual: ReturnType<typeof createUsualReader>;
  private readonly unlikely = new UnlikelyStations();
  private readonly suspect = new SuspectAnomalies();
  private firstImpossible: { line: number; cause: string } | undefined;
  private readonly plan: Plan;
  private readonly reader: RowReader;

  constructor(plan: Plan, sink: StationSink) {
    this.plan = plan;
    this.reader = new RowReader(plan);
    this.sink = sink;
    this.readUsual = createUsualReader(plan);
  }

  /** Returns the warnings. */
  read(onProgress?: Progress): string[] {
    this.reader.forEachRow(() => this.readRow(), onProgress);
    this.refuseIfMostlyBad();
    return [
      ...this.reader.warnings(),
      ...checkSurvey(this.sample.items, this.impossibleCount, this.plan),
      ...this.unlikely.warnings(),
      ...this.suspect.warnings(),
      ...(this.usesBouguer ? completeBouguerWarnings(this.plan) : []),
    ];
  }

  private readRow(): void {
    const { reader, station } = this;
    if (!(reader.numbers && this.readUsual?.(reader.numbers, station))) this.readWithChecks();
    if (station.quantity !== QUANTITY.gravity) {
      this.suspect.inspect(station, reader.line);
      this.usesBouguer ||= station.quantity === QUANTITY.bouguer;
    } else if (this.sample.wantsNext()) {
      const { longitude, latitude, height, value } = station;
      this.sample.keep({ longitude, latitude, height, gravity: value });
    }
    this.count++;
    this.sink.push(station);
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

  private refuseIfMostlyBad(): void {
    this.reader.badRows.refuseIfNoneKept(this.count);
    // Where most rows are impossible, the rest share their blunder and pass only by luck.
    if (this.firstImpossible && this.impossibleCount > this.count) {
      const { line, cause } = this.firstImpossible;
      const summary = `Gravity is impossible in ${countOf(this.impossibleCount, "row")}, too many to skip.`;
      throw new InputError(`${summary} ${cause}`, { file: this.plan.table.fileName, line });
    }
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
