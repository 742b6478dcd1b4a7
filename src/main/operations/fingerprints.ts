import { altitudeOf } from "../../shared/domain/altitude.ts";
import { METHOD_NAMES, type MethodName } from "../../shared/domain/methods.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import { footingOf } from "../../shared/domain/reductions.ts";
import { hashOf } from "./hashing.ts";
import { staleSurveyWarnings } from "./sending.ts";

const COLLOCATING: MethodName[] = ["auto", "collocation", "dmaac"];

function computeFingerprints(contents: ProjectContents) {
  const { settings, sources, grids, provinces, marks, exclusions, corrections, predictors } = contents;
  const { conventions, region, blockSize, elevationError, coverageThreshold, useSparseStations } = settings;
  const usedSources = sources.filter(({ use }) => use === "data" || use === "check");
  const sourcesOf = (kind: string) =>
    usedSources
      .filter((source) => source.kind === kind)
      .map(({ name, arrays, use, options, adjustment }) => [name, arrays, use, options.blockSize, adjustment]);

  const terrain = hashOf(grids.find((grid) => grid.id === settings.elevationGridId));
  const simple = hashOf(terrain, conventions, sourcesOf("stations"), contents.rejections);
  const footing = footingOf(settings.reductions);
  // The stations' warnings say how imported means and maps are taken.
  const imported = [sourcesOf("means").length, grids.map(({ quantity }) => quantity)];
  const stations = footing ? hashOf(simple, footing, imported) : simple;
  const reference = hashOf(terrain, conventions, contents.models);
  const fields = grids.filter((grid) => grid.quantity === "field");
  const reductions = hashOf(simple, fields, imported, { ...settings.reductions, densityProfile: null });
  const layout = [region, blockSize, elevationError, ...(settings.useStationHeights ? [] : ["grid heights"])];
  const blocks = hashOf(stations, reference, sourcesOf("means"), fields, ...layout, staleSurveyWarnings(contents));
  const decisions = [provinces, marks, exclusions, corrections, predictors, coverageThreshold, useSparseStations];
  const geology = hashOf(blocks, contents.structures);
  const nogap = hashOf(geology, decisions);
  const optionsFor = (method: MethodName) => contents.methods.find(({ id }) => id === method);
  const maps = [grids.filter(({ quantity }) => quantity === "bouguer" || quantity === "free-air"), contents.estimates];
  const ofAuto = hashOf(nogap, maps, contents.profiles, contents.methods);
  const extraInputs: Partial<Record<MethodName, unknown[]>> = {
    gain: [contents.profiles],
    dmaac: [maps, optionsFor("collocation")],
    auto: [ofAuto, contents.pins],
  };
  const sourceIds = usedSources.map(({ id }) => id);
  // Blunders are named by their source's id, and the analyst can keep them.
  const ofBlunders = [sourceIds, contents.keeps.map(({ id }) => id)];
  const unpinned = hashOf(ofAuto, settings.datumError, ofBlunders);
  // The first part is what older project files stored. The second tells apart methods that read the same records.
  const ofMethod = (method: MethodName) => {
    if (method === "nogap") return nogap;
    const own = hashOf(method, settings.datumError, COLLOCATING.includes(method) && ofBlunders);
    return `${hashOf(nogap, optionsFor(method), extraInputs[method])}/${own}`;
  };
  const methods = Object.fromEntries(METHOD_NAMES.map((method) => [method, ofMethod(method)])) as Record<
    MethodName,
    string
  >;
  const chosen = altitudeOf(contents);
  const continued = grids.filter(({ id }) => id === chosen.gridId || id === chosen.errorGridId);
  const ground = hashOf(terrain, chosen.gridId ? continued : [methods[settings.method], methods.collocation]);
  const flights = sources.filter(({ use }) => use === "flight");
  const altitude = hashOf(ground, chosen, conventions, flights);
  const points = hashOf(methods.collocation, contents.points);
  const offsets = hashOf(stations, sourceIds);
  return {
    ground,
    altitude,
    points,
    offsets,
    terrain,
    simple,
    stations,
    reductions,
    reference,
    blocks,
    geology,
    unpinned,
    ...methods,
  };
}

const known = new WeakMap<ProjectContents, ReturnType<typeof computeFingerprints>>();

/** A hash of all that each stage depends on, each taking in the one before. Stages are recomputed when theirs changes. */
export function fingerprintsOf(contents: ProjectContents) {
  const fingerprints = known.get(contents) ?? computeFingerprints(contents);
  known.set(contents, fingerprints);
  return fingerprints;
}
