import { type CoordinateSystem, loadCoordinateSystem, type Projection } from "../coordinate-system.ts";
import { GridQuestion, notGeographicError, type SourceGrid } from "./source-grid.ts";

interface Settled {
  /** Null for degrees. */
  projection: Projection | null;
  warnings: string[];
}

const ASSUMED =
  "the file states no coordinate system, so x and y were read as degrees. If they are not, give it with --grid-crs.";
const NOT_NEEDED = "the file states its own coordinate system, so --grid-crs was not applied to it.";
const NO_DATUM_SHIFT = "its datum was not shifted to WGS 84, so positions may be off by a few hundred metres.";

/** The file's own word counts first, then a .prj beside it, then the analyst's. */
export async function settleSystem(
  { system }: SourceGrid,
  { crs, prj }: { crs?: string; prj?: string },
  file: string,
): Promise<Settled> {
  const unused = crs === undefined ? [] : [NOT_NEEDED];
  if (system.kind === "degrees") return { projection: null, warnings: unused };
  const stated = system.kind === "stated" ? system.definition : prj;
  const own = stated === undefined ? null : await loadCoordinateSystem(stated);
  if (own?.suitsGrids) return settledAs(own, unused);
  if (crs !== undefined) return settledAs(await requireSystem(crs, file), []);
  if (stated !== undefined) throw unknownError(stated, file);
  if (system.kind === "projected") throw notGeographicError(system.evidence, file);
  return { projection: null, warnings: [ASSUMED] };
}

/** A grid in degrees is not resampled, so its datum stays as it is. */
function settledAs(system: CoordinateSystem, warnings: string[]): Settled {
  const projection = system.isProjected ? system : null;
  const isOnWgs84 = system.isModern || (system.isProjected && system.hasDatumShift);
  return { projection, warnings: isOnWgs84 ? warnings : [...warnings, NO_DATUM_SHIFT] };
}

async function requireSystem(definition: string, file: string): Promise<CoordinateSystem> {
  const system = await loadCoordinateSystem(definition);
  if (!system?.suitsGrids) throw unknownError(definition, file);
  return system;
}

function unknownError(definition: string, file: string): GridQuestion {
  const name = /"[^"]*"/.exec(definition)?.[0] ?? JSON.stringify(definition.slice(0, 60));
  const remedy = "Give --grid-crs an EPSG code, a PROJ string or WKT, or reproject the grid with gdalwarp.";
  return new GridQuestion("crs", `the coordinate system ${name} is not known. ${remedy}`, file);
}
