import { describe, expect, it } from "vitest";
import { AFRICAN_STATIONS, ETOPO1, readTable, rowsFrom } from "./isogal.ts";
import { bouguerOf, freeAirOf, groupByCell, keyOf, largestMagnitude, nestedMean } from "./reference.ts";

const { rows: stations } = await readTable(AFRICAN_STATIONS);
const stationsByBlock = groupByCell(stations);
const stationsIn = (block) => stationsByBlock.get(keyOf(block));

function expectAgreement(subject, differences, limit) {
  const largest = largestMagnitude(differences);
  console.log(`${subject}: ${differences.length} values, largest difference ${largest.toFixed(4)} mGal`);
  expect(largest).toBeLessThan(limit);
}

it("reduce gives the African stations the anomalies of a plain computation, in their order", async () => {
  const reduced = await rowsFrom("reduce", AFRICAN_STATIONS);
  const placeOf = ({ longitude, latitude }) => [longitude, latitude];
  expect(reduced.map(placeOf)).toEqual(stations.map(placeOf));
  const freeAir = reduced.map((row, index) => row.free_air_mgal - freeAirOf(stations[index]));
  const bouguer = reduced.map((row, index) => row.bouguer_mgal - bouguerOf(stations[index]));
  expectAgreement("Free-air anomalies", freeAir, 0.001);
  expectAgreement("Bouguer anomalies", bouguer, 0.001);
});

describe.each([
  ["modified-average", [30, 10]],
  ["simple", []],
])("means by the %s method", async (method, cellMinutes) => {
  const blocks = await rowsFrom("means", AFRICAN_STATIONS, "--method", method, "--elevation", ETOPO1);
  const onLand = blocks.filter((block) => block.land_fraction >= 0.5);
  const meanOf = (block, read) => nestedMean(stationsIn(block), cellMinutes, read);

  it("counts every station in its block", () => {
    const counts = new Map(blocks.map((block) => [keyOf(block), block.stations]));
    expect(counts).toEqual(new Map([...stationsByBlock].map(([key, members]) => [key, members.length])));
  });

  it("averages Bouguer anomalies on land and free-air anomalies at sea", () => {
    const atSea = blocks.filter((block) => block.land_fraction < 0.5);
    const bouguer = onLand.map((block) => block.bouguer_mgal - meanOf(block, bouguerOf));
    const freeAir = atSea.map((block) => block.free_air_mgal - meanOf(block, freeAirOf));
    expectAgreement(`Bouguer means on land, ${method}`, bouguer, 0.006);
    expectAgreement(`Free-air means at sea, ${method}`, freeAir, 0.006);
  });

  it("turns inland means into free-air with the block's elevation", () => {
    const inland = blocks.filter((block) => block.land_fraction === 1);
    const differences = inland.map((block) => block.free_air_mgal - block.bouguer_mgal - 0.1119 * block.elevation_m);
    expectAgreement(`Free-air means inland, ${method}`, differences, 0.02);
  });

  it("states DMAAC's error", () => {
    const differences = onLand.map((block) => {
      const empty = 36 - groupByCell(stationsIn(block), 10).size;
      return block.bouguer_error_mgal - Math.sqrt((19 * empty) ** 2 + 4 * (36 - empty)) / 36;
    });
    expectAgreement(`Errors of means, ${method}`, differences, 0.006);
  });
});
