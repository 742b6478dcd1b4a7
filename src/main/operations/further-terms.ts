import { createHash } from "node:crypto";
import type { BlockTable, BlockTerms } from "../../shared/domain/block-table.ts";
import type { BlockId } from "../../shared/domain/blocks.ts";
import type { Grid } from "../../shared/domain/grid.ts";
import { QUANTITY } from "../../shared/domain/observations.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import {
  GEOLOGIC_INPUT_NAMES,
  needsTerrain,
  type Reductions,
  type StationReductions,
} from "../../shared/domain/reductions.ts";
import { InputError } from "../../shared/errors.ts";
import type { Project } from "../project/project.ts";
import { meanFreeAirTerm } from "../science/reduction/block-terms.ts";
import type { GeologicSources } from "../science/reduction/geologic.ts";
import type { IsostaticModel } from "../science/reduction/isostasy.ts";
import type { TermsInput } from "../science/reduction/station-terms.ts";
import { fingerprintsOf } from "./fingerprints.ts";
import type { Jobs } from "./jobs.ts";
import { loadGrid, loadStations } from "./loading.ts";

// The terms beyond the simple reduction. Each slow one is kept under a hash of just what it reads, so that it outlasts
// changes to gravity values, to the other options, and to everything after the stations.

export interface TermsContext {
  project: Project;
  contents: ProjectContents;
  grid: Grid | null;
  jobs: Jobs;
  remember<Value>(name: string, fingerprint: string, compute: () => Promise<Value>): Promise<Value>;
}

function hashOn({ contents }: TermsContext, options: object, columns: Float64Array[] = []): string {
  const hash = createHash("sha256").update(JSON.stringify([fingerprintsOf(contents).terrain, options]));
  for (const column of columns) hash.update(column);
  return hash.digest("hex");
}

export async function addStationTerms(
  context: TermsContext,
  { stations, warnings }: Omit<StationReductions, "terms">,
  reductions: Reductions,
): Promise<StationReductions> {
  const { jobs, grid, remember } = context;
  const { density } = context.contents.settings.conventions;
  const places = { longitude: stations.longitude, latitude: stations.latitude, height: stations.height };
  const geologicSources = loadGeologicSources(context, reductions);
  const isostatic = (model: IsostaticModel) =>
    remember(model.kind, hashOn(context, { model, density }, Object.values(places)), () =>
      jobs.run("Computing isostatic corrections", "isostaticCorrections", { places, model, density, grid }),
    );
  const options = { density, isSpherical: reductions.curvature };
  const { crustThickness, rootContrast, compensationDepth } = reductions;
  const [terrain, airyCorrection, prattCorrection] = await Promise.all([
    needsTerrain(reductions)
      ? remember("terrainCorrections", hashOn(context, options, Object.values(places)), () =>
          jobs.run("Computing terrain corrections", "terrainCorrections", { ...options, places, grid }),
        )
      : undefined,
    reductions.airy ? isostatic({ kind: "airy", crustThickness, rootContrast }) : undefined,
    reductions.pratt ? isostatic({ kind: "pratt", compensationDepth }) : undefined,
  ]);
  const corrections: TermsInput["corrections"] = { terrain: terrain?.values, airyCorrection, prattCorrection };
  const input = { stations, reductions, density, corrections, geologicSources, grid };
  const reduced = await jobs.run("Forming the anomalies", "stationTerms", input);
  return {
    ...reduced,
    warnings: [...warnings, ...describeGiven(context, reductions), ...(terrain?.warnings ?? []), ...reduced.warnings],
  };
}

/** A term would count twice in an imported anomaly that had it already, and a file does not say. */
function describeGiven({ project, contents }: TermsContext, reductions: Reductions): string[] {
  const { quantity } = loadStations(project, contents);
  const hasMeans = contents.sources.some(({ kind, use }) => kind === "means" && use !== "off");
  const hasMaps = contents.grids.some((grid) => grid.quantity === "bouguer" || grid.quantity === "free-air");
  const isImported = (code: number) => hasMeans || hasMaps || quantity.includes(code);
  const addsToFreeAir = reductions.secondOrder || reductions.atmosphere;
  const warnings = [
    addsToFreeAir &&
      (isImported(QUANTITY.freeAir) || isImported(QUANTITY.bouguer)) &&
      "Imported anomalies are taken to lack the second-order and atmospheric terms, and get those that are on.",
    (needsTerrain(reductions) || reductions.curvature) &&
      isImported(QUANTITY.bouguer) &&
      "Imported Bouguer anomalies are taken as simple ones. If they are complete, the terrain counts twice.",
  ];
  return warnings.filter((warning) => warning !== false);
}

function loadGeologicSources({ project, contents }: TermsContext, reductions: Reductions): GeologicSources {
  const sources: GeologicSources = {};
  for (const name of GEOLOGIC_INPUT_NAMES) {
    const input = reductions[name];
    if (input?.kind === "value") sources[name] = input.value;
    if (input?.kind !== "field") continue;
    const record = contents.grids.find(({ id, quantity }) => id === input.gridId && quantity === "field");
    if (!record) throw new InputError("The geologic correction names a field that the project does not have.");
    sources[name] = { name: record.name, grid: loadGrid(project, record) };
  }
  return sources;
}

/** By block id, for every block of the table. */
export async function termsOfBlocks(
  context: TermsContext,
  table: BlockTable,
  footing: Reductions,
): Promise<Map<BlockId, BlockTerms>> {
  const { jobs, grid, remember, contents } = context;
  const ids = table.blocks.map(({ id }) => id);
  const options = { ids, density: contents.settings.conventions.density, isSpherical: footing.curvature };
  const terrainTerms = footing.predictOnComplete
    ? await remember("blockTerrainTerms", hashOn(context, options), () =>
        jobs.run("Computing the blocks' terrain terms", "blockTerrainTerms", { ...options, grid }),
      )
    : null;
  return new Map(
    table.blocks.map((block, index) => [
      block.id,
      {
        freeAirTerm: meanFreeAirTerm(block, footing),
        ...(terrainTerms && { terrainTerm: terrainTerms[index] }),
      },
    ]),
  );
}
