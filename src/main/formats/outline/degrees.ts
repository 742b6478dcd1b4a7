import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import { clamp } from "../../../shared/numbers.ts";
import { loadCoordinateSystem } from "../coordinate-system.ts";
import type { SourceLayer, SourceRing } from "./source-layer.ts";

/** Degrees by which rounding may carry a latitude past a pole. */
const POLE_OVERSHOOT = 0.01;

/** Leaves room for an outline that has been drawn on past 180° or 360°. */
const LONGITUDE_LIMIT = 540;

const REMEDY = "Convert the file, for example with ogr2ogr -t_srs EPSG:4326.";

export interface DegreeConverter {
  /** Gives a longitude and a latitude, or refuses the file. `feature` is the number of the position's feature. */
  convert(given: Position, feature: number): Position;
  isProjected: boolean;
  warnings: string[];
}

/** Gives every position of a layer of areas as a longitude and a latitude, or refuses the file. */
export async function convertToDegrees(
  layer: SourceLayer<SourceRing[][]>,
  file: string,
): Promise<SourceLayer<SourceRing[][]>> {
  const { convert, isProjected, warnings } = await loadConverter(layer.coordinateSystem, file);
  const convertRing = (ring: SourceRing, number: number): SourceRing => {
    const converted = ring.map((given) => convert(given, number));
    return isProjected ? spreadPoles(converted) : converted;
  };
  const features = layer.features.map((feature) => ({
    ...feature,
    shape: feature.shape.map((rings) => rings.map((ring) => convertRing(ring, feature.number))),
  }));
  return { ...layer, features, coordinateSystem: null, warnings: [...layer.warnings, ...warnings] };
}

export async function loadConverter(system: string | null, file: string): Promise<DegreeConverter> {
  const known = system === null ? null : await loadCoordinateSystem(system);
  const isUnknown = system !== null && known === null;
  const isProjected = known?.isProjected ?? /^PROJ/i.test(system ?? "");
  if (isUnknown && isProjected) {
    throw new InputError(`the projection ${describeSystem(system)} is not known. ${REMEDY}`, { file });
  }

  const convert = (given: Position, number: number): Position => {
    const [longitude, latitude] = known ? known.toDegrees(given) : given;
    if (Math.abs(longitude) <= LONGITUDE_LIMIT && Math.abs(latitude) <= 90 + POLE_OVERSHOOT) {
      return [longitude, clamp(latitude, -90, 90)];
    }
    const cause = `feature ${number} has the position ${given.join(", ")}, which is not a longitude and a latitude.`;
    throw new InputError(`${cause} ${explain(given, system, isUnknown)}`, { file });
  };
  const warnings = isUnknown
    ? [`the coordinate system ${describeSystem(system)} is not known; positions were read as WGS 84 degrees.`]
    : [];
  return { convert, isProjected, warnings };
}

/** A pole is a point on a polar map but a line in longitude and latitude, which a ring must run along. */
function spreadPoles(ring: SourceRing): SourceRing {
  const isPole = ([, latitude]: Position) => Math.abs(latitude) > 90 - 1e-7;
  return ring.flatMap((position, index) => {
    if (!isPole(position)) return [position];
    const neighbours = [ring.at(index - 1), ring[(index + 1) % ring.length]];
    return neighbours.flatMap((other): Position[] => (other && !isPole(other) ? [[other[0], position[1]]] : []));
  });
}

function explain([x, y]: Position, system: string | null, isUnknown: boolean): string {
  if (!Number.isFinite(x + y)) return "The file is damaged.";
  if (Math.abs(x) <= 90 && Math.abs(y) <= 360) return "Longitude must come first; the two may be swapped.";
  if (system === null) {
    return "It looks projected, but no coordinate system is given. Supply a shapefile's .prj, or save it in degrees.";
  }
  const name = describeSystem(system);
  return isUnknown ? `The coordinate system ${name} is not known. ${REMEDY}` : `It does not fit the system ${name}.`;
}

/** WKT starts with the system's name in quotes. */
function describeSystem(system: string): string {
  return /"[^"]*"/.exec(system)?.[0] ?? `"${system.slice(0, 60)}"`;
}
