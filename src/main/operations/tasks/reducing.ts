import type { BlockTerms } from "../../../shared/domain/block-table.ts";
import type { BlockId } from "../../../shared/domain/blocks.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { meanTerrainTerms } from "../../science/reduction/block-terms.ts";
import { checkTerrainGrid } from "../../science/reduction/grid-checks.ts";
import { createIsostaticCorrection, type IsostaticModel } from "../../science/reduction/isostasy.ts";
import { referenceOnFooting } from "../../science/reduction/reference-footing.ts";
import { type Places, type Site, sitesOf } from "../../science/reduction/site.ts";
import { applyTerms, type TermsInput } from "../../science/reduction/station-terms.ts";
import { createTerrainCorrection, type TerrainOptions } from "../../science/reduction/terrain-correction.ts";
import type { TaskContext } from "./context.ts";

type OnGrid<Input> = Input & { grid: Grid | null };

function atEach(sites: Site[], termAt: (site: Site) => number, context: TaskContext): Float64Array {
  return Float64Array.from(sites, (site, index) => {
    context.progress(index / sites.length);
    return termAt(site);
  });
}

export function terrainCorrections(input: OnGrid<TerrainOptions & { places: Places }>, context: TaskContext) {
  const terrain = context.terrainOf(input.grid);
  const sites = sitesOf(input.places, terrain);
  const values = atEach(sites, createTerrainCorrection(terrain, input), context);
  return { values, warnings: checkTerrainGrid(sites, terrain, input.density) };
}

export function isostaticCorrections(
  input: OnGrid<{ places: Places; model: IsostaticModel; density: number }>,
  context: TaskContext,
) {
  const terrain = context.terrainOf(input.grid);
  return atEach(
    sitesOf(input.places, terrain),
    createIsostaticCorrection(terrain, input.model, input.density),
    context,
  );
}

export function stationTerms(input: OnGrid<TermsInput>, context: TaskContext) {
  return applyTerms(input, context.terrainOf(input.grid));
}

export function blockTerrainTerms(input: OnGrid<TerrainOptions & { ids: BlockId[] }>, context: TaskContext) {
  return meanTerrainTerms(input.ids, context.terrainOf(input.grid), input, context.progress);
}

export function referenceFooting(input: { bouguer: Grid; degree: number; terms: Map<BlockId, BlockTerms> }) {
  return referenceOnFooting(input.bouguer, input.degree, input.terms);
}
