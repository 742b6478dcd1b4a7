import type { Ring } from "../../src/shared/domain/geometry.ts";

// All of this is made up. The outlines only echo the real landscape, so that the example looks familiar.

export const REGION = { west: -125, east: -102, south: 31, north: 49 };

export interface SimulatedProvince {
  name: string;
  /** Its true line: mGal, and mGal a metre of smoothed height. */
  alpha: number;
  beta: number;
  ring: Ring;
}

/** Neighbours share these boundaries, each listed from south to north. */
const COAST_TO_BASINS: Ring = [
  [-114.5, 31],
  [-116.5, 34.5],
  [-118.5, 36],
  [-120.8, 39.5],
  [-121.3, 43],
  [-120.5, 49],
];
const BASINS_TO_PLATEAU: Ring = [
  [-107, 31],
  [-108.5, 33.5],
  [-113, 35.3],
  [-111.8, 39],
  [-111.5, 42.5],
];
const BASINS_TO_RANGES: Ring = [
  [-111.5, 42.5],
  [-115, 43.5],
  [-116.5, 46],
  [-120.5, 49],
];
const PLATEAU_TO_RANGES: Ring = [
  [-111.5, 42.5],
  [-108, 42.8],
  [-105, 42],
];
const PLAINS_SOUTH: Ring = [
  [-104.5, 31],
  [-105.2, 35],
  [-104.8, 38.5],
  [-105, 42],
];
const PLAINS_NORTH: Ring = [
  [-105, 42],
  [-107, 45],
  [-111, 46.5],
  [-113, 49],
];

function closed(...pieces: Ring[]): Ring {
  const points = pieces.flat();
  const ring = points.filter((point, index) => index === 0 || String(point) !== String(points[index - 1]));
  return String(ring.at(-1)) === String(ring[0]) ? ring : [...ring, ring[0]];
}

export const PROVINCES: SimulatedProvince[] = [
  {
    name: "Coastal Belt",
    alpha: 5,
    beta: -0.105,
    ring: closed(COAST_TO_BASINS, [
      [-125, 49],
      [-125, 31],
    ]),
  },
  {
    name: "Great Basins",
    alpha: -22,
    beta: -0.094,
    ring: closed(BASINS_TO_PLATEAU, BASINS_TO_RANGES, COAST_TO_BASINS.toReversed()),
  },
  {
    name: "High Plateau",
    alpha: -55,
    beta: -0.082,
    ring: closed(PLAINS_SOUTH, PLATEAU_TO_RANGES.toReversed(), BASINS_TO_PLATEAU.toReversed()),
  },
  {
    name: "Northern Ranges",
    alpha: -18,
    beta: -0.092,
    ring: closed(PLAINS_NORTH, BASINS_TO_RANGES.toReversed(), PLATEAU_TO_RANGES),
  },
  {
    name: "Eastern Plains",
    alpha: 20,
    beta: -0.118,
    ring: closed(PLAINS_SOUTH, PLAINS_NORTH, [
      [-102, 49],
      [-102, 31],
    ]),
  },
];

/** One block's survey is tied to a wrong base value, to give the analyst an outlier to find. */
export const BLUNDER = { west: -117, south: 39, milligals: 45 };
