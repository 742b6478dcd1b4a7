import { createHash } from "node:crypto";
import { METHOD_NAMES, type MethodName } from "../../shared/domain/methods.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";

function hashOf(...inputs: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
}

function computeFingerprints(contents: ProjectContents) {
  const { settings, sources, grids, provinces, marks, exclusions, corrections, predictors } = contents;
  const { conventions, region, blockSize, elevationError, coverageThreshold, useSparseStations } = settings;
  const usedSources = sources.filter((source) => source.use !== "off");
  const sourcesOf = (kind: string) =>
    usedSources
      .filter((source) => source.kind === kind)
      .map(({ name, arrays, use, options }) => [name, arrays, use, options.blockSize]);

  const terrain = hashOf(grids.find((grid) => grid.id === settings.elevationGridId));
  const stations = hashOf(terrain, conventions, sourcesOf("stations"));
  const fields = grids.filter((grid) => grid.quantity === "field");
  const blocks = hashOf(stations, sourcesOf("means"), fields, region, blockSize, elevationError);
  const decisions = [provinces, marks, exclusions, corrections, predictors, coverageThreshold, useSparseStations];
  const geology = hashOf(blocks, contents.structures);
  const nogap = hashOf(geology, decisions);
  const ofMethod = (method: MethodName) =>
    method === "nogap"
      ? nogap
      : hashOf(
          nogap,
          contents.methods.find(({ id }) => id === method),
          method === "gain" && contents.profiles,
        );
  const methods = Object.fromEntries(METHOD_NAMES.map((method) => [method, ofMethod(method)])) as Record<
    MethodName,
    string
  >;
  return { terrain, stations, blocks, geology, ...methods };
}

const known = new WeakMap<ProjectContents, ReturnType<typeof computeFingerprints>>();

/** A hash of all that each stage depends on, each taking in the one before. Stages are recomputed when theirs changes. */
export function fingerprintsOf(contents: ProjectContents) {
  const fingerprints = known.get(contents) ?? computeFingerprints(contents);
  known.set(contents, fingerprints);
  return fingerprints;
}
