import { type Conventions, FREE_AIR_GRADIENT, plateGradient } from "../../../shared/domain/conventions.ts";
import { QUANTITY, type ReducedStations, type Stations } from "../../../shared/domain/observations.ts";
import { countOf } from "../../../shared/text.ts";
import { sharedColumn, sharedCopy } from "../columns.ts";
import { heightAt, isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";
import { normalGravity } from "./normal-gravity.ts";

export interface Reduction {
  stations: ReducedStations;
  warnings: string[];
}

/**
 * Gives each station all three anomalies, whichever quantity it came with (Wilcox 1974, 3.6 to 3.9):
 *
 *     unreduced = g − γ      free-air = unreduced + 0.3086 h      Bouguer = free-air − 2πGρ h
 *
 * A negative height at sea is a depth: the meter was at the surface, and the plate replaces water with rock.
 */
export class StationReducer {
  private withoutHeight = 0;
  private withDepth = 0;
  private readonly conventions: Conventions;
  private readonly terrain: Terrain;

  constructor(conventions: Conventions, terrain: Terrain) {
    this.conventions = conventions;
    this.terrain = terrain;
  }

  /** Fills the anomalies of `stations`, and the heights that are not given. */
  reduce(given: Stations, stations: ReducedStations): void {
    const { conventions, terrain } = this;
    const plate = plateGradient(conventions.density);
    for (let index = 0; index < given.value.length; index++) {
      const longitude = given.longitude[index];
      const latitude = given.latitude[index];
      const value = given.value[index];
      const gridHeight = heightAt(terrain, longitude, latitude);
      const hasHeight = !Number.isNaN(given.height[index]);
      const height = hasHeight ? given.height[index] : gridHeight;
      const atSea = isSea(terrain, height, longitude, latitude);
      const freeAirTerm = atSea ? 0 : FREE_AIR_GRADIENT * height;
      const plateTerm = plate * (atSea ? rockEquivalent(height, conventions.density) : height);

      let freeAir = value;
      if (given.quantity[index] === QUANTITY.bouguer) freeAir = value + plateTerm;
      if (given.quantity[index] === QUANTITY.gravity) {
        freeAir = value - normalGravity(latitude, conventions.normalGravity) + freeAirTerm;
      }

      if (!hasHeight) stations.height[index] = height;
      stations.freeAir[index] = freeAir;
      stations.bouguer[index] = freeAir - plateTerm;
      stations.unreduced[index] = freeAir - freeAirTerm;
      stations.heightMisfit[index] = hasHeight && !atSea ? height - gridHeight : Number.NaN;
      if (!hasHeight) this.withoutHeight++;
      if (atSea && height < 0) this.withDepth++;
    }
  }

  warnings(): string[] {
    return describeAssumptions(this.withoutHeight, this.withDepth);
  }
}

export function reduceStations(given: Stations, conventions: Conventions, terrain: Terrain): Reduction {
  const { longitude, latitude } = given;
  const height = given.height.includes(Number.NaN) ? sharedCopy(given.height) : given.height;
  const stations = { longitude, latitude, height, ...emptyAnomalies(height.length) };
  const reducer = new StationReducer(conventions, terrain);
  reducer.reduce(given, stations);
  return { stations, warnings: reducer.warnings() };
}

export function emptyAnomalies(count: number) {
  const column = () => sharedColumn(count);
  return { freeAir: column(), bouguer: column(), unreduced: column(), heightMisfit: column() };
}

function describeAssumptions(withoutHeight: number, withDepth: number): string[] {
  const warnings: string[] = [];
  if (withoutHeight > 0) {
    warnings.push(
      `${countOf(withoutHeight, "station")} without a height took one from the elevation grid. ` +
        "Each 100 m that the grid is off puts 11 mGal into the anomalies derived with it.",
    );
  }
  if (withDepth > 0) {
    warnings.push(
      `At ${countOf(withDepth, "station")} at sea, the negative height was taken as the water depth, ` +
        "with gravity measured at the surface.",
    );
  }
  return warnings;
}
