// Derives resources/world-relief.bin from ETOPO5 and Natural Earth. See resources/README.md.
// Usage: node scripts/derive-world-relief.ts [etopo5.cdf]
import { readFileSync, writeFileSync } from "node:fs";
import { geoArea, geoEquirectangular, geoStream } from "d3-geo";
import type { MultiPolygon } from "geojson";
import { NetCDFReader } from "netcdfjs";
import { feature } from "topojson-client";
import type { Topology } from "topojson-specification";
import { encodeWorldRelief } from "../src/main/formats/world-relief.ts";
import type { GridGeometry } from "../src/shared/domain/grid.ts";

const DEBIAN_ETOPO5 = "/usr/share/ferret-vis/data/etopo5.cdf";
const OUTPUT = new URL("../resources/world-relief.bin", import.meta.url);
const SIZE_LIMIT_BYTES = 10_000_000;

const STEP = 5 / 60;
const COLUMNS = 4320;
const ROWS = 2160;

/** The cells tile the globe from 180° W and the south pole, so none straddles the edge of a block. */
const GEOMETRY: GridGeometry = {
  west: -180 + STEP / 2,
  south: -90 + STEP / 2,
  longitudeStep: STEP,
  latitudeStep: STEP,
  columns: COLUMNS,
  rows: ROWS,
};

/** A point in cells east of 180° W and north of the south pole. */
type CellPoint = [x: number, y: number];

/**
 * The source runs east from Greenwich and north from the south pole. Its land lies north-west of where it
 * belongs, so each value goes to the cell south-east of its node. That leaves out the south pole's own row.
 */
function readHeights(path: string): Int16Array {
  const source = new NetCDFReader(readFileSync(path)).getDataVariable("ROSE");
  if (source.length !== COLUMNS * (ROWS + 1)) throw new Error(`${path} is not ETOPO5 on 4320 × 2161 nodes.`);
  const heights = new Int16Array(COLUMNS * ROWS);
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const height = source[(row + 1) * COLUMNS + ((column + COLUMNS / 2) % COLUMNS)];
      heights[row * COLUMNS + column] = Number(height);
      if (heights[row * COLUMNS + column] !== height) throw new Error(`${height} is not a height in whole metres.`);
    }
  }
  return heights;
}

function readLand(): MultiPolygon {
  const path = new URL(import.meta.resolve("world-atlas/land-10m.json"));
  const topology: Topology = JSON.parse(readFileSync(path, "utf8"));
  const land = feature(topology, topology.objects.land);
  const features = land.type === "FeatureCollection" ? land.features : [land];
  const polygons = features.flatMap(({ geometry }) => (geometry.type === "MultiPolygon" ? geometry.coordinates : []));
  // An islet that rounding has turned inside out would cover the rest of the sphere.
  const sound = polygons.filter((coordinates) => geoArea({ type: "Polygon", coordinates }) < 2 * Math.PI);
  return { type: "MultiPolygon", coordinates: sound };
}

/** The projection cuts the coasts at 180° and closes Antarctica along the pole. */
function projectRings(land: MultiPolygon): CellPoint[][] {
  const projection = geoEquirectangular()
    .scale(COLUMNS / (2 * Math.PI))
    .translate([COLUMNS / 2, ROWS / 2])
    .reflectY(true)
    .precision(0);
  const rings: CellPoint[][] = [];
  const ignore = () => {};
  const collector = projection.stream({
    lineStart: () => rings.push([]),
    point: (x, y) => rings[rings.length - 1].push([x, y]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  geoStream(land, collector);
  return rings;
}

/** For each row, where the coasts cross the parallel through its cell centres. */
function crossingsByRow(rings: CellPoint[][]): number[][] {
  const crossings = Array.from({ length: ROWS }, (): number[] => []);
  for (const ring of rings) {
    for (const [index, [fromX, fromY]] of ring.entries()) {
      const [toX, toY] = ring[(index + 1) % ring.length];
      const endRow = Math.round(Math.max(fromY, toY));
      for (let row = Math.round(Math.min(fromY, toY)); row < endRow; row++) {
        crossings[row].push(fromX + ((row + 0.5 - fromY) / (toY - fromY)) * (toX - fromX));
      }
    }
  }
  return crossings;
}

/** A cell is land if its centre is: along a row, land and sea alternate at each coast. */
function rasteriseLand(land: MultiPolygon): Uint8Array {
  const mask = new Uint8Array(COLUMNS * ROWS);
  for (const [row, crossings] of crossingsByRow(projectRings(land)).entries()) {
    const cells = mask.subarray(row * COLUMNS, (row + 1) * COLUMNS);
    crossings.sort((first, second) => first - second);
    for (let index = 0; index < crossings.length; index += 2) {
      cells.fill(1, Math.round(crossings[index]), Math.round(crossings[index + 1]));
    }
  }
  return mask;
}

const bytes = encodeWorldRelief({
  heights: { ...GEOMETRY, values: readHeights(process.argv[2] ?? DEBIAN_ETOPO5) },
  land: { ...GEOMETRY, values: rasteriseLand(readLand()) },
});
if (bytes.length >= SIZE_LIMIT_BYTES) throw new Error(`${bytes.length} bytes is too large to bundle.`);
writeFileSync(OUTPUT, bytes);
console.log(`Wrote ${bytes.length} bytes to resources/world-relief.bin.`);
