import { describeBlockSize } from "../../shared/domain/blocks.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ProjectContents, Source } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { countOf } from "../../shared/text.ts";
import type { Project } from "../project/project.ts";
import type { AveragingMethod } from "../science/means/measured-means.ts";
import type { NogapInput } from "../science/nogap/nogap.ts";
import { fingerprintsOf } from "./fingerprints.ts";
import type { Jobs } from "./jobs.ts";
import { loadElevationGrid, loadGrid, loadMeans, loadStations } from "./loading.ts";

type Stage = keyof ReturnType<typeof fingerprintsOf>;

/**
 * What follows from a project's records: stations → blocks → NOGAP. Each stage is computed on demand and kept until
 * its inputs change, so leaving out a block refits the lines without reducing the stations again.
 * Every method takes the contents that it is to work on, as an edit may arrive while it waits.
 */
export class Derived {
  readonly #project: Project;
  readonly #jobs: Jobs;
  readonly #stages = new Map<Stage, { fingerprint: string; value: Promise<unknown> }>();

  constructor(project: Project, jobs: Jobs) {
    this.#project = project;
    this.#jobs = jobs;
  }

  elevationGrid(contents: ProjectContents) {
    return this.#stage("terrain", contents, async () => loadElevationGrid(this.#project, contents));
  }

  stations(contents: ProjectContents) {
    return this.#stage("stations", contents, async () => {
      const stations = loadStations(this.#project, contents);
      const input = { stations, conventions: contents.settings.conventions, grid: await this.elevationGrid(contents) };
      return { ...(await this.#jobs.run("Reducing stations", "reduce", input)), errors: stations.error };
    });
  }

  blocks(contents: ProjectContents) {
    return this.#stage("blocks", contents, () => this.tabulate(contents, "modified-average", false));
  }

  async tabulate(contents: ProjectContents, averaging: AveragingMethod, measuredOnly: boolean) {
    const { settings, sources, grids } = contents;
    const means = sources.filter(({ kind, use }) => kind === "means" && use !== "off");
    const fitsBlocks = (source: Source) => source.options.blockSize === settings.blockSize;
    const meansFor = (use: Source["use"]) =>
      means
        .filter((source) => source.use === use && fitsBlocks(source))
        .map((source) => loadMeans(this.#project, source));
    const fields = grids.filter((grid) => grid.quantity === "field");
    const stored = {
      means: meansFor("data"),
      checks: meansFor("check"),
      fields: Object.fromEntries(fields.map((record) => [record.id, loadGrid(this.#project, record)])),
    };
    const [{ stations, errors, warnings }, grid] = await Promise.all([
      this.stations(contents),
      this.elevationGrid(contents),
    ]);
    const input = { ...stored, settings, stations, stationErrors: errors, grid, averaging, measuredOnly };
    const table = await this.#jobs.run("Forming block means", "tabulate", input);
    const unused = means
      .filter((source) => !fitsBlocks(source))
      .map(
        ({ name }) =>
          `The means of ${name} are not used: they are not for ${describeBlockSize(settings.blockSize)} blocks.`,
      );
    return table && { ...table, warnings: [...warnings, ...unused, ...table.warnings] };
  }

  nogap(contents: ProjectContents): Promise<NogapResult | null> {
    return this.#stage("nogap", contents, async () => {
      const table = await this.blocks(contents);
      if (!table) return null;
      const result = await this.#jobs.run("Fitting and predicting", "nogap", {
        table,
        decisions: decisionsOf(contents),
      });
      return { ...result, warnings: [...this.#keep(contents, result), ...result.warnings] };
    });
  }

  /** Stores the result if it is still the current one. Returns what the analyst should be told about that. */
  #keep(contents: ProjectContents, result: NogapResult): string[] {
    const fingerprint = fingerprintsOf(contents).nogap;
    if (fingerprint !== fingerprintsOf(this.#project.contents()).nogap) return [];
    try {
      const changed = this.#project.keepResult("nogap", fingerprint, result);
      if (changed === 0) return [];
      return [`Recomputing changed the values stored for ${countOf(changed, "block")}; another version saved them.`];
    } catch (error) {
      if (error instanceof InputError) return [`The results are not stored. ${error.message}`];
      throw error;
    }
  }

  #stage<Value>(stage: Stage, contents: ProjectContents, compute: () => Promise<Value>): Promise<Value> {
    const fingerprint = fingerprintsOf(contents)[stage];
    const kept = this.#stages.get(stage);
    if (kept?.fingerprint === fingerprint) return kept.value as Promise<Value>;
    const entry = { fingerprint, value: compute() };
    this.#stages.set(stage, entry);
    // A failure or a cancel is not kept, so that asking again tries again.
    entry.value.catch(() => this.#stages.get(stage) === entry && this.#stages.delete(stage));
    return entry.value;
  }
}

export function decisionsOf(contents: ProjectContents): NogapInput {
  const { settings, provinces, marks, exclusions, corrections, predictors } = contents;
  return { settings, provinces, marks, exclusions, corrections, predictors };
}
