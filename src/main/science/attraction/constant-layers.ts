import { max, maxIndex, range, sum } from "d3-array";
import type { Section, Vertex } from "../../../shared/domain/section.ts";
import { columnMass } from "./contrast-law.ts";
import { sectionAttraction } from "./section.ts";
import {
  cutSide,
  type Polygon,
  polygonOf,
  sectionOf,
  sidesOf,
  signedArea,
  withoutRepeats,
} from "./section-polygons.ts";

/** Of the body's greatest attraction, at the probes. Between them the error may be a little larger. */
const TOLERANCE = 0.002;
const FEWEST_SLICES = 4;
const MOST_SLICES = 200;
const PROBE_STEPS = 60;
const MOST_CORNER_PROBES = 300;
/** Leaves room for the slice's number within the 500 characters of a name. */
const LONGEST_NAME = 480;

interface Slice {
  top: number;
  bottom: number;
  polygon: Polygon;
  /** What its constant contrast adds to the attraction at each probe, in mGal. */
  errors: Float64Array;
}

/** Cuts each body of varying contrast into level slices of constant contrast, with the same attraction to 0.5 %. */
export function constantLayers(section: Section): Section {
  if (section.bodies.every(({ contrast }) => contrast.kind === "constant")) return section;
  const polygons = section.bodies.map((body) => polygonOf(section, body));
  return sectionOf(polygons.flatMap((polygon) => (polygon.contrast.kind === "constant" ? polygon : sliced(polygon))));
}

/** Halves the worst slice until the whole is good enough. */
function sliced(polygon: Polygon): Polygon[] {
  const [top, bottom] = spanOf(polygon.corners, 1);
  if (top === bottom) return [];
  const probes = probesOver(polygon.corners);
  const allowed = TOLERANCE * largest(attractionOf(polygon, probes));
  const depthAt = (step: number) => (step === FEWEST_SLICES ? bottom : top + ((bottom - top) * step) / FEWEST_SLICES);
  const slices = range(FEWEST_SLICES).map((step) => sliceOf(polygon, depthAt(step), depthAt(step + 1), probes));
  const totalErrors = () => probes.map((_, probe) => sum(slices, ({ errors }) => errors[probe]));

  while (slices.length < MOST_SLICES && largest(totalErrors()) > allowed) {
    const index = maxIndex(slices, ({ errors }) => largest(errors));
    const worst = slices[index];
    const middle = (worst.top + worst.bottom) / 2;
    slices.splice(
      index,
      1,
      sliceOf(polygon, worst.top, middle, probes),
      sliceOf(polygon, middle, worst.bottom, probes),
    );
  }
  const name = polygon.name.slice(0, LONGEST_NAME);
  return slices
    .filter((slice) => hasWidth(slice.polygon.corners))
    .map((slice, index) => ({ ...slice.polygon, name: `${name} (slice ${index + 1})`.trim() }));
}

/** Where a slice falls into several parts, its boundary joins them by lines of no width along the cut. */
function sliceOf(polygon: Polygon, top: number, bottom: number, probes: number[]): Slice {
  const points = sidesOf(polygon.corners).flatMap((side) => cutSide(side, [top, bottom]));
  const corners = withoutRepeats(points.filter(([, depth]) => depth >= top && depth <= bottom));
  const value = (columnMass(polygon.contrast, bottom) - columnMass(polygon.contrast, top)) / (bottom - top);
  const constant: Polygon = { ...polygon, corners, contrast: { kind: "constant", value } };
  const exact = attractionOf({ ...polygon, corners }, probes);
  const errors = attractionOf(constant, probes).map((attraction, probe) => attraction - exact[probe]);
  return { top, bottom, polygon: constant, errors };
}

/** Even steps across the body and its flanks, and its shallowest corners, above which the anomaly is sharpest. */
function probesOver(corners: Vertex[]): number[] {
  const [start, end] = spanOf(corners, 0);
  const flank = Math.abs(spanOf(corners, 1)[1]);
  const even = range(PROBE_STEPS + 1).map((step) => start - flank + ((end - start + 2 * flank) * step) / PROBE_STEPS);
  const shallowest = [...corners].sort((first, second) => first[1] - second[1]).slice(0, MOST_CORNER_PROBES);
  return [...even, ...shallowest.map(([distance]) => distance)];
}

function spanOf(corners: Vertex[], axis: 0 | 1): [number, number] {
  const values = corners.map((corner) => corner[axis]).sort((first, second) => first - second);
  return [values[0], values[values.length - 1]];
}

function hasWidth(corners: Vertex[]): boolean {
  return Math.abs(signedArea(corners)) > 1e-12;
}

function attractionOf(polygon: Polygon, probes: number[]): Float64Array {
  return sectionAttraction(sectionOf([polygon]), probes);
}

function largest(values: Iterable<number>): number {
  return max(values, Math.abs) ?? 0;
}
