import { createRandom } from "../science/made-up.ts";
import { simulateGeology, simulateStations } from "../science/simulated-input.ts";
import { writeLines } from "../support.ts";

/** On the high plains, where the bundled grid is level at about 1000 m. */
export const PLAINS = { west: -102, east: -101, south: 38, north: 39 };
export const fieldAt = simulateGeology(createRandom(11));

/** Writes simulated stations with 0.3 mGal of noise. `errorAt` adds to the row's anomaly. */
export function writeSurvey(folder, name, { seed = 1, count = 400, region = PLAINS, errorAt = () => 0 } = {}) {
  const rows = simulateStations(createRandom(seed), region, count, fieldAt, 0.3).map(
    ({ longitude, latitude, bouguer }, row) =>
      [longitude.toFixed(5), latitude.toFixed(5), 950 + (row % 7) * 10, (bouguer + errorAt(row)).toFixed(2)].join(),
  );
  return writeLines(folder, name, ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
}
