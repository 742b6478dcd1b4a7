import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { Column, ColumnResult } from "../../../shared/domain/geology.ts";

/** Wilcox's 2πk, 41.91 mGal for 1 km of 1 g/cm³. */
export const SLAB = 1000 * plateGradient(1);

const ICE_DENSITY = 0.917;
/** Km (Hayford and Bowie 1912). */
const DEPTH_OF_COMPENSATION = 113.7;

/** The standard sea-level columns of table 3-4, in g/cm³ and km. */
export const HEISKANEN = { crust: 2.67, mantle: 3.27, thickness: 30 };
export const WOOLLARD = { crust: 2.93, mantle: 3.32, thickness: 33 };

/** Balances a crustal column, and gives its anomalies as flat plates would (Wilcox 1974, 3.10). */
export function solveColumn(column: Column): ColumnResult {
  return column.model === "pratt-hayford" ? solvePratt(column) : solveAiry(column);
}

/** Per unit area, in km × g/cm³: the rock and ice that the compensation still carries, though they are gone. */
function lostLoad({ eroded, iceLost }: Column, crustDensity: number): number {
  return (crustDensity * eroded + ICE_DENSITY * iceLost) / 1000;
}

/** Δσ = −h σ / D (3.10-10). */
function solvePratt(column: Column): ColumnResult {
  const { crust, mantle } = HEISKANEN;
  const load = lostLoad(column, crust);
  const compensated = (crust * column.elevation) / 1000 + load;
  return {
    standard: { density: crust, base: DEPTH_OF_COMPENSATION },
    density: crust - compensated / DEPTH_OF_COMPENSATION,
    // Hayford measures the depth of compensation from the ground.
    base: DEPTH_OF_COMPENSATION - column.elevation / 1000,
    mantleDensity: mantle,
    root: null,
    rootFromDensities: 0,
    bouguer: -SLAB * compensated,
    freeAir: -SLAB * load,
    correction: -SLAB * load,
  };
}

/** ΔR = (σ_C h + Δσ_C H_S − Δσ_M R) / (σ_M − σ_C) (3.10-23), of which Airy-Heiskanen is the case without Δσ. */
function solveAiry(column: Column): ColumnResult {
  const isWoollard = column.model === "airy-woollard";
  const standard = isWoollard ? WOOLLARD : HEISKANEN;
  const [crust, mantle] = isWoollard ? [column.crustDensity, column.mantleDensity] : [standard.crust, standard.mantle];
  const height = column.elevation / 1000;
  const immersed = (standard.thickness * standard.crust) / standard.mantle;
  const excessMass = (crust - standard.crust) * standard.thickness - (mantle - standard.mantle) * immersed;
  const balancedRoot = (crust * height + excessMass) / (mantle - crust);
  const root =
    column.mohoDepth === null
      ? balancedRoot + lostLoad(column, crust) / (mantle - crust)
      : column.mohoDepth - standard.thickness;
  // A balanced column has no free-air anomaly; each km of root beyond balance takes from it.
  const freeAir = -SLAB * (mantle - crust) * (root - balancedRoot);
  return {
    standard: { density: standard.crust, base: standard.thickness },
    density: crust,
    base: standard.thickness + root,
    mantleDensity: mantle,
    root,
    rootFromDensities: balancedRoot - (standard.crust * height) / (standard.mantle - standard.crust),
    bouguer: freeAir - SLAB * HEISKANEN.crust * height,
    freeAir,
    correction: freeAir,
  };
}
