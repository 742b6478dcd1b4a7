import { DEFAULT_SETTINGS } from "../../src/shared/domain/records.ts";
import { nogapOf, terrainOf } from "./made-up.ts";

const TERRAIN = terrainOf(() => 500);

/** Rows have a longitude, a latitude and a height, and one of bouguer and freeAir. */
export function reducedOf(rows, plate = 0.1119) {
  const column = (read) => Float64Array.from(rows, read);
  return {
    longitude: column((row) => row.longitude),
    latitude: column((row) => row.latitude),
    height: column((row) => row.height),
    bouguer: column((row) => row.bouguer ?? row.freeAir - plate * row.height),
    freeAir: column((row) => row.freeAir ?? row.bouguer + plate * row.height),
    heightMisfit: column(() => 0),
  };
}

/** A method's input from blocks that are written out one by one, so that its answers can be worked by hand. */
export function smallInput(blocks, { stations = reducedOf([]), decisions, ...rest } = {}) {
  return {
    settings: DEFAULT_SETTINGS,
    nogap: nogapOf(blocks, decisions),
    stations,
    stationErrors: stations.height.map(() => Number.NaN),
    terrain: TERRAIN,
    methods: [],
    sources: [{ id: "survey", name: "Survey", count: stations.height.length, rejected: [] }],
    keeps: [],
    estimates: [],
    means: [],
    maps: [],
    ...rest,
  };
}
