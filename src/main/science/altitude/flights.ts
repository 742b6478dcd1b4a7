import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import type { Position } from "../../../shared/domain/geometry.ts";
import { QUANTITY, type Stations } from "../../../shared/domain/observations.ts";
import { InputError } from "../../../shared/errors.ts";
import { normalFall, normalGravity } from "../reduction/normal-gravity.ts";

/** Free-air anomalies that an aircraft measured, in the order flown. */
export interface Flight {
  id: string;
  name: string;
  readings: { position: Position; height: number; measured: number }[];
}

/** Observed gravity is reduced to second order, since 0.3086 h alone is 7 mGal off at 10 km. */
export function flightOf(id: string, name: string, stations: Stations, formula: NormalGravityFormula): Flight {
  if (stations.quantity.includes(QUANTITY.bouguer) || stations.height.some(Number.isNaN)) {
    throw new InputError("each reading of a flight needs its height, and gravity or a free-air anomaly.", {
      file: name,
    });
  }
  const readings = Array.from(stations.value, (value, index) => {
    const [latitude, height] = [stations.latitude[index], stations.height[index]];
    const isObserved = stations.quantity[index] === QUANTITY.gravity;
    const measured = isObserved ? value - normalGravity(latitude, formula) + normalFall(latitude, height) : value;
    return { position: [stations.longitude[index], latitude] satisfies Position, height, measured };
  });
  return { id, name, readings };
}
