import { z } from "zod";

/** Longitude and latitude in degrees. Longitudes run on past ±180° where an outline crosses that meridian. */
export const positionSchema = z.tuple([z.number().min(-720).max(720), z.number().min(-90).max(90)]);
export type Position = z.infer<typeof positionSchema>;

export const pathSchema = z.array(positionSchema).min(2);

/** Closed: the last position repeats the first. Either winding order. */
export type Ring = Position[];

/** Polygons, each an outer ring followed by its holes, as in a GeoJSON MultiPolygon. */
export const outlineSchema = z.array(z.array(z.array(positionSchema).min(4)).min(1)).min(1);
export type Outline = z.infer<typeof outlineSchema>;

/** East is always greater than west: a region across 180° is, for example, 170 to 190. */
export const regionSchema = z
  .object({
    west: z.number().min(-360).max(360),
    east: z.number().min(-360).max(720),
    south: z.number().min(-90, "south must be −90° or more"),
    north: z.number().max(90, "north must be 90° or less"),
  })
  .refine(({ south, north }) => south < north, "south must be less than north")
  .refine(({ west, east }) => west < east && east - west <= 360, "west to east must span between 0° and 360°");
export type Region = z.infer<typeof regionSchema>;

/** The same meridian, given from `west` up to but not including `west` + 360°. */
export function wrapLongitude(longitude: number, west = -180): number {
  if (longitude >= west && longitude < west + 360) return longitude;
  return longitude - 360 * Math.floor((longitude - west) / 360);
}

/** Reads an east edge below the west edge as a crossing of 180°. */
export function regionFromEdges(west: number, east: number, south: number, north: number): Region {
  return { west, east: east < west ? east + 360 : east, south, north };
}

export function boundsOf(outline: Outline): Region {
  const bounds = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [outerRing] of outline) {
    for (const [longitude, latitude] of outerRing) {
      bounds.west = Math.min(bounds.west, longitude);
      bounds.east = Math.max(bounds.east, longitude);
      bounds.south = Math.min(bounds.south, latitude);
      bounds.north = Math.max(bounds.north, latitude);
    }
  }
  return bounds;
}

/** Of a closed ring in any plane, in the square of its unit; positive if it runs anticlockwise. */
export function ringArea(ring: [x: number, y: number][]): number {
  let twiceArea = 0;
  for (let index = 1; index < ring.length; index++) {
    const [fromX, fromY] = ring[index - 1];
    const [toX, toY] = ring[index];
    twiceArea += (fromX - toX) * (fromY + toY);
  }
  return twiceArea / 2;
}

export function outlineOfRegion({ west, east, south, north }: Region): Outline {
  const ring: Ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  return [[ring]];
}

export type PointTest = (longitude: number, latitude: number) => boolean;

/** Edges are straight in longitude and latitude. A point on a south or west edge is inside. */
export function containsTest(outline: Outline): PointTest {
  const parts = outline.map((rings) => ({ rings, bounds: boundsOf([rings]) }));
  return (longitude, latitude) =>
    parts.some(({ rings, bounds }) => {
      const x = wrapLongitude(longitude, bounds.west);
      if (x > bounds.east || latitude < bounds.south || latitude > bounds.north) return false;
      const [outerRing, ...holes] = rings;
      return ringContains(outerRing, x, latitude) && !holes.some((hole) => ringContains(hole, x, latitude));
    });
}

/** Counts the edges that a ray to the east crosses. */
function ringContains(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let index = 1; index < ring.length; index++) {
    const [fromX, fromY] = ring[index - 1];
    const [toX, toY] = ring[index];
    if (fromY > y === toY > y) continue;
    const crossingX = fromX + ((y - fromY) / (toY - fromY)) * (toX - fromX);
    if (x < crossingX) inside = !inside;
  }
  return inside;
}

export function middleLongitude(outline: Outline): number {
  const { west, east } = boundsOf(outline);
  return (west + east) / 2;
}

/** Moves each part round the globe, by whole turns, to lie nearest a longitude. */
export function gatherNear(outline: Outline, longitude: number): Outline {
  return outline.map((rings) => {
    const shift = 360 * Math.round((longitude - middleLongitude([rings])) / 360);
    return rings.map((ring) => ring.map(([x, y]): Position => [x + shift, y]));
  });
}

/** Returns a function that gives the id of the outline at a place: of overlapping ones, the last. */
export function createOutlineFinder(outlines: { id: string; outline: Outline }[]) {
  const tests = outlines.map(({ id, outline }) => ({ id, contains: containsTest(outline) }));
  return (longitude: number, latitude: number) =>
    tests.findLast(({ contains }) => contains(longitude, latitude))?.id ?? null;
}
