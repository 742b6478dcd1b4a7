import { range } from "d3-array";
import type { Body } from "../../src/shared/domain/body.ts";
import { DEFAULT_COLUMN, newStructure, type Structure } from "../../src/shared/domain/geology.ts";
import type { Outline, Position } from "../../src/shared/domain/geometry.ts";
import { localPlane } from "../../src/shared/domain/sphere.ts";
import type { Field } from "./random.ts";

// Made-up structures. Each has a true effect, and a description such as an analyst might give, which is only near it.

/** 2πG in mGal for 1 km of 1 g/cm³. The true effects are slabs, which is close for what is far wider than deep. */
const SLAB = 41.93;

/** A rounded figure, by its half-axes in km; the higher the power, the squarer. */
interface Oval {
  centre: Position;
  east: number;
  north: number;
  power: number;
}

const circle = (centre: Position, radius: number): Oval => ({ centre, east: radius, north: radius, power: 2 });

/** 1 at the centre, falling to 0 at the rim. */
function bowl({ centre, east, north, power }: Oval): Field {
  const plane = localPlane(centre);
  return (longitude, latitude) => {
    const [x, y] = plane.offsetOf(longitude, latitude);
    return Math.max(1 - Math.abs(x / east) ** power - Math.abs(y / north) ** power, 0);
  };
}

function outlineOf({ centre, east, north, power }: Oval): Outline {
  const rounded = (value: number) => Math.sign(value) * Math.abs(value) ** (2 / power);
  const ring = range(25).map((step): Position => {
    const angle = (2 * Math.PI * (step % 24)) / 24;
    const [longitude, latitude] = localPlane(centre).positionOf(
      east * rounded(Math.cos(angle)),
      north * rounded(Math.sin(angle)),
    );
    return [Number(longitude.toFixed(3)), Number(latitude.toFixed(3))];
  });
  return [[ring]];
}

function bodyOf({ centre: [longitude, latitude], east, north }: Oval, shape: Pick<Body, "figure" | "layers">): Body {
  return {
    longitude,
    latitude,
    radius: east,
    length: 2 * north,
    width: 2 * east,
    strike: 0,
    throw: null,
    top: 0,
    compensation: 0,
    ...shape,
  };
}

/** The basin on which GRADE and GAIN are shown. It is surveyed only along four roads. */
export const BIRCH = {
  oval: { centre: [-104.1, 46], east: 135, north: 235, power: 4 } satisfies Oval,
  blocks: { west: -106, east: -102, south: 44, north: 48 },
  /** What the basement survey covers. */
  surveyed: { west: -106.6, east: -102, south: 43.6, north: 48.4 },
  roads: [44.5, 45.5, 46.5, 47.5],
};

/** Km: two troughs, the western one deeper, with a buried ridge between them. */
export const basementDepth: Field = (longitude, latitude) => {
  const [east, north] = localPlane(BIRCH.oval.centre).offsetOf(longitude, latitude);
  const troughs = 4.2 - 1.6 * (east / BIRCH.oval.east) - 3.3 * Math.exp(-(((east - 15 - north / 12) / 24) ** 2));
  return bowl(BIRCH.oval)(longitude, latitude) * troughs;
};

/** The fill's contrast is −0.33 g/cm³ at the ground, and dies away over 4.5 km. */
const birchEffect: Field = (longitude, latitude) =>
  -SLAB * 0.33 * 4.5 * (1 - Math.exp(-basementDepth(longitude, latitude) / 4.5));

function simulated(name: string, oval: Oval, truth: number | Field, description: Partial<Structure>) {
  const shape = bowl(oval);
  const effect: Field = typeof truth === "number" ? (longitude, latitude) => truth * shape(longitude, latitude) : truth;
  return { effect, structure: { ...newStructure({ id: name, name, outline: outlineOf(oval) }), ...description } };
}

const ALDER = circle([-109.5, 41.2], 120);
const CEDAR = circle([-119.6, 36], 90);
const DOGWOOD = circle([-107.6, 36.5], 100);

export const STRUCTURES = [
  simulated("Birch Basin", BIRCH.oval, birchEffect, {
    type: "2a1",
    sedimentThickness: 2300,
    body: bodyOf(BIRCH.oval, {
      figure: "outline",
      layers: [
        { bottom: 1, contrast: -0.3 },
        { bottom: 2.3, contrast: -0.22 },
      ],
    }),
  }),
  simulated("Alder Basin", ALDER, SLAB * -0.2 * 5, { type: "2a1", sedimentThickness: 2500 }),
  simulated("Cedar Basin", CEDAR, SLAB * -0.22 * 5, {
    type: "2a1",
    body: bodyOf(CEDAR, { figure: "hemisphere", layers: [{ bottom: 4.5, contrast: -0.2 }] }),
  }),
  simulated("Dogwood Basin", DOGWOOD, SLAB * -0.2 * 4, {
    type: "2a2",
    body: bodyOf(DOGWOOD, { figure: "cone", layers: [{ bottom: 5, contrast: -0.22 }] }),
  }),
  simulated("Elm Batholith", { centre: [-115.2, 44.8], east: 70, north: 130, power: 4 }, -34, { type: "1b" }),
  simulated("Fir Icefield", { centre: [-120.8, 48], east: 110, north: 80, power: 4 }, -16, {
    column: { ...DEFAULT_COLUMN, elevation: 1200, iceLost: 300 },
  }),
];
