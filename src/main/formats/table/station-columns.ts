import type { Stations } from "../../../shared/domain/observations.ts";

/** A class of its own keeps the fields as plain doubles. In an object literal, each would be boxed anew for every row. */
export class Station implements Record<keyof Stations, number> {
  longitude = Number.NaN;
  latitude = Number.NaN;
  height = Number.NaN;
  value = Number.NaN;
  quantity = 0;
  error = Number.NaN;
}

function emptyStations(count: number): Stations {
  const column = () => new Float64Array(count);
  const quantity = new Uint8Array(count);
  return { longitude: column(), latitude: column(), height: column(), value: column(), quantity, error: column() };
}

/** Takes the stations of a table in turn. The one object serves them all. */
export interface StationSink {
  push(station: Station): void;
}

/** Collects stations whose count is not known beforehand. Room that is never filled takes no memory, so guess high. */
export class StationColumns implements StationSink {
  length = 0;
  private columns: Stations;

  constructor(expected = 1024) {
    this.columns = emptyStations(expected);
  }

  push(station: Station): void {
    if (this.length === this.columns.value.length) this.grow();
    const { columns } = this;
    const row = this.length++;
    columns.longitude[row] = station.longitude;
    columns.latitude[row] = station.latitude;
    columns.height[row] = station.height;
    columns.value[row] = station.value;
    columns.quantity[row] = station.quantity;
    columns.error[row] = station.error;
  }

  finish(): Stations {
    const columns = Object.entries(this.columns).map(([name, column]) => [name, column.subarray(0, this.length)]);
    return Object.fromEntries(columns);
  }

  private grow(): void {
    const larger = emptyStations(2 * this.length);
    for (const name of Object.keys(larger) as (keyof Stations)[]) larger[name].set(this.columns[name]);
    this.columns = larger;
  }
}
