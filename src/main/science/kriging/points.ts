import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";

export interface Place {
  longitude: number;
  latitude: number;
}

/** Places as columns. */
export interface Positions {
  longitude: ArrayLike<number>;
  latitude: ArrayLike<number>;
}

export function positionsOf(places: Place[]): Positions {
  return { longitude: places.map(({ longitude }) => longitude), latitude: places.map(({ latitude }) => latitude) };
}

export type Point = [x: number, y: number, z: number];

/** In km from the Earth's centre. On straight distances between such points, a plane covariance stays valid. */
export function pointOf({ longitude, latitude }: Place): Point {
  const fromAxis = EARTH_RADIUS_KM * Math.cos(latitude * RADIANS);
  return [
    fromAxis * Math.cos(longitude * RADIANS),
    fromAxis * Math.sin(longitude * RADIANS),
    EARTH_RADIUS_KM * Math.sin(latitude * RADIANS),
  ];
}

export function chord(one: Point, other: Point): number {
  const alongX = one[0] - other[0];
  const alongY = one[1] - other[1];
  const alongZ = one[2] - other[2];
  return Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
}

/** The x, y and z of each place. */
export function axesOf({ longitude, latitude }: Positions): Float64Array[] {
  const axes = [0, 1, 2].map(() => new Float64Array(longitude.length));
  for (let index = 0; index < longitude.length; index++) {
    const point = pointOf({ longitude: longitude[index], latitude: latitude[index] });
    for (let axis = 0; axis < 3; axis++) axes[axis][index] = point[axis];
  }
  return axes;
}

/** The centres of the equal cells of a block that is `degrees` wide. */
export function nodesOf({ longitude, latitude }: Place, degrees: number, perSide: number): Place[] {
  const offset = (step: number) => ((step + 0.5) / perSide - 0.5) * degrees;
  const nodes: Place[] = [];
  for (let row = 0; row < perSide; row++) {
    for (let column = 0; column < perSide; column++) {
      nodes.push({ longitude: longitude + offset(column), latitude: latitude + offset(row) });
    }
  }
  return nodes;
}
