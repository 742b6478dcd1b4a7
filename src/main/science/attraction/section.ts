import { G } from "../../../shared/domain/density.ts";
import { contrastAt, type Section, type Vertex } from "../../../shared/domain/section.ts";
import { columnMass, smoothnessCuts } from "./contrast-law.ts";
import { cutSide, type Polygon, polygonOf, sidesOf, signedArea } from "./section-polygons.ts";

/** A straight piece of a body's boundary, with t running from 0 to 1 along it. */
interface Piece {
  /** Its start along the profile and below the stations, and the step to its end, in km. */
  x: number;
  z: number;
  stepX: number;
  stepZ: number;
  /** The mass of a column from the stations' level down to the piece, as a cubic in t, lowest power first. */
  mass: [number, number, number, number];
}

/**
 * The vertical attraction in mGal of bodies without end across the profile, at stations `height` km above the ground.
 *
 * It is 2G ∮ M(z) dφ round each body, where φ is the direction from the station and M is the contrast integrated from
 * the station's level. For a constant contrast that is the polygon formula of Talwani, Worzel and Landisman (1959).
 * M is 0 wherever φ jumps, so a station on a vertex, on an edge or inside needs no special case.
 */
export function sectionAttraction(section: Section, distances: ArrayLike<number>, height = 0): Float64Array {
  const stations = Float64Array.from(distances);
  const attraction = new Float64Array(stations.length);
  for (const body of section.bodies) {
    const polygon = polygonOf(section, body);
    const factor = 2 * G * Math.sign(signedArea(polygon.corners));
    for (const piece of piecesOf(polygon, -height)) addPiece(piece, factor, stations, attraction);
  }
  return attraction;
}

function piecesOf({ corners, contrast }: Polygon, stationDepth: number): Piece[] {
  const cuts = [...new Set([...smoothnessCuts(contrast), stationDepth])].sort((first, second) => first - second);
  const massAtStations = columnMass(contrast, stationDepth);

  /** The cubic has the true mass and slope at both ends. */
  function pieceBetween([x, depth]: Vertex, [endX, endDepth]: Vertex): Piece {
    const stepZ = endDepth - depth;
    const startMass = columnMass(contrast, depth);
    const gain = columnMass(contrast, endDepth) - startMass;
    const [slope, endSlope] = [stepZ * contrastAt(contrast, depth), stepZ * contrastAt(contrast, endDepth)];
    const mass: Piece["mass"] = [
      startMass - massAtStations,
      slope,
      3 * gain - 2 * slope - endSlope,
      slope + endSlope - 2 * gain,
    ];
    return { x, z: depth - stationDepth, stepX: endX - x, stepZ, mass };
  }
  return sidesOf(corners).flatMap((side) => {
    const points = cutSide(side, cuts);
    return points.slice(1).map((end, index) => pieceBetween(points[index], end));
  });
}

/** Beyond this many of its own lengths, three Gauss points give a piece to about nine digits. */
const FAR_LENGTHS = 8;
const GAUSS_OFFSET = Math.sqrt(0.15);

/** Far away the closed form is slower than Gauss's rule, and loses digits to cancellation. */
function addPiece(piece: Piece, factor: number, stations: Float64Array, attraction: Float64Array): void {
  const { z, stepX, stepZ, mass } = piece;
  const massAt = (t: number) => mass[0] + t * (mass[1] + t * (mass[2] + t * mass[3]));
  const earlyMass = (5 / 18) * massAt(0.5 - GAUSS_OFFSET);
  const middleMass = (8 / 18) * massAt(0.5);
  const lateMass = (5 / 18) * massAt(0.5 + GAUSS_OFFSET);
  const squareLength = stepX * stepX + stepZ * stepZ;
  const middleZ = z + stepZ / 2;

  for (let index = 0; index < stations.length; index++) {
    const x = piece.x - stations[index];
    // dφ = cross × dt / distance², so a piece in line with the station adds nothing.
    const cross = x * stepZ - z * stepX;
    if (cross === 0) continue;
    const middleX = x + stepX / 2;
    const squareDistance = middleX * middleX + middleZ * middleZ;
    if (squareDistance < FAR_LENGTHS * FAR_LENGTHS * squareLength) {
      attraction[index] += factor * closedForm(piece, x, cross);
      continue;
    }
    const even = squareDistance + GAUSS_OFFSET * GAUSS_OFFSET * squareLength;
    const odd = 2 * GAUSS_OFFSET * (middleX * stepX + middleZ * stepZ);
    const integral = earlyMass / (even - odd) + middleMass / squareDistance + lateMass / (even + odd);
    attraction[index] += factor * cross * integral;
  }
}

/** ∫ M dφ. With the station at the complex t = foot + i × offset, dφ is the imaginary part of dt / (t − station). */
function closedForm({ z, stepX, stepZ, mass }: Piece, x: number, cross: number): number {
  const squareLength = stepX * stepX + stepZ * stepZ;
  const foot = -(x * stepX + z * stepZ) / squareLength;
  const offset = cross / squareLength;
  const endX = x + stepX;
  const endZ = z + stepZ;
  const squareStart = x * x + z * z;
  const squareEnd = endX * endX + endZ * endZ;
  if (squareStart === 0 || squareEnd === 0) return 0;

  // Horner's rule divides M by (t − station). The quotient is integrated as it is; the remainder gives a logarithm.
  let real = mass[3];
  let imaginary = 0;
  let ofQuotient = 0;
  for (let power = 2; power >= 0; power--) {
    ofQuotient += imaginary / (power + 1);
    const nextReal = real * foot - imaginary * offset + mass[power];
    imaginary = real * offset + imaginary * foot;
    real = nextReal;
  }
  const angle = Math.atan2(cross, x * endX + z * endZ);
  return ofQuotient + real * angle + (imaginary * Math.log(squareEnd / squareStart)) / 2;
}
