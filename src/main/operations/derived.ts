import { describeBlockSize } from "../../shared/domain/blocks.ts";
import type { GeologyResult } from "../../shared/domain/geology.ts";
import type { BlindScore, MethodResult, NextStations, Scenario } from "../../shared/domain/method-results.ts";
import { type MethodName, optionsOf } from "../../shared/domain/methods.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import { DEFAULT_MAP_ERROR, fieldsOf, type ProjectContents, type Source } from "../../shared/domain/records.ts";
import { footingOf, hasTerms, type StationReductions } from "../../shared/domain/reductions.ts";
import { type SourceOffset, stationSources } from "../../shared/domain/station-sources.ts";
import { InputError } from "../../shared/errors.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { offsetWarnings } from "../../shared/present/offsets.ts";
import { countOf } from "../../shared/text.ts";
import type { Project } from "../project/project.ts";
import { applyPins, pinnedMethods } from "../science/auto/pins.ts";
import type { AveragingMethod } from "../science/means/measured-means.ts";
import type { NogapInput } from "../science/nogap/nogap.ts";
import { adviseOnElevations } from "../science/results/advice.ts";
import { fingerprintsOf } from "./fingerprints.ts";
import { addStationTerms, type TermsContext, termsOfBlocks } from "./further-terms.ts";
import type { Jobs } from "./jobs.ts";
import { loadElevationGrid, loadGrid, loadMeans, loadModel, loadStations } from "./loading.ts";
import { staleSurveyWarnings } from "./sending.ts";
import { Superseding } from "./superseding.ts";
import type { PackedInput } from "./tasks/modelling.ts";
import type { TaskInput } from "./tasks/tasks.ts";

const TESTED_ACROSS_GAPS: MethodName[] = ["collocation", "grade", "nogap", "multiple", "average-predictor", "ungap"];
const TESTED_ON_STATIONS: MethodName[] = ["exgap", "local-free-air", "chang"];

type Stage = keyof ReturnType<typeof fingerprintsOf>;

/**
 * What follows from a project's records: stations → blocks → geology → NOGAP → the other methods. Each stage is computed on
 * demand and kept until its inputs change, so leaving out a block refits the lines without reducing the stations
 * again. Every stage takes the contents that it is to work on, as an edit may arrive while it waits.
 */
export class Derived {
  readonly #project: Project;
  readonly #jobs: Jobs;
  readonly #stages = new Map<string, { fingerprint: string; value: Promise<unknown> }>();
  readonly #superseding = new Superseding();

  constructor(project: Project, jobs: Jobs) {
    this.#project = project;
    this.#jobs = jobs;
  }

  elevationGrid(contents: ProjectContents) {
    return this.#stage("terrain", contents, async () => loadElevationGrid(this.#project, contents));
  }

  /** With the anomalies that prediction runs on. */
  stations(contents: ProjectContents) {
    return this.#stage("stations", contents, async () => {
      const simple = await this.#simpleStations(contents);
      const footing = footingOf(contents.settings.reductions);
      if (!footing) return simple;
      const { stations, terms, warnings } = await addStationTerms(await this.#termsContext(contents), simple, footing);
      return { ...simple, stations: { ...stations, bouguer: terms.completeBouguer ?? stations.bouguer }, warnings };
    });
  }

  /** With every term that the analyst has asked for. */
  reductions(contents: ProjectContents): Promise<StationReductions> {
    return this.#stage("reductions", contents, async () => {
      const { stations, warnings } = await this.#simpleStations(contents);
      const { reductions } = contents.settings;
      if (!hasTerms(reductions)) return { stations, terms: {}, warnings };
      return addStationTerms(await this.#termsContext(contents), { stations, warnings }, reductions);
    });
  }

  async #termsContext(contents: ProjectContents): Promise<TermsContext> {
    const grid = await this.elevationGrid(contents);
    return { project: this.#project, contents, grid, jobs: this.#jobs, remember: this.remember.bind(this) };
  }

  #simpleStations(contents: ProjectContents) {
    return this.#stage("simple", contents, async () => {
      const stations = loadStations(this.#project, contents);
      const input = { stations, conventions: contents.settings.conventions, grid: await this.elevationGrid(contents) };
      return { ...(await this.#jobs.run("Reducing stations", "reduce", input)), errors: stations.error };
    });
  }

  offsets(contents: ProjectContents): Promise<SourceOffset[]> {
    return this.#stage("offsets", contents, async () => {
      const sources = stationSources(contents);
      if (sources.length < 2) return [];
      const [{ stations, errors }, grid] = await Promise.all([this.stations(contents), this.elevationGrid(contents)]);
      return this.#jobs.run("Comparing the sources", "offsets", { stations, errors, sources, grid });
    });
  }

  blocks(contents: ProjectContents) {
    return this.#stage("blocks", contents, async () => {
      const table = await this.tabulate(contents, "modified-average", false);
      const offsets = offsetWarnings(await this.offsets(contents), contents.sources);
      return table && { ...table, warnings: [...offsets, ...table.warnings] };
    });
  }

  async tabulate(contents: ProjectContents, averaging: AveragingMethod, measuredOnly: boolean) {
    const terms = (await this.#blockTerms(contents)) ?? undefined;
    const fields = Object.fromEntries((await this.#fields(contents)).map(({ id, grid }) => [id, grid]));
    return this.#formTable(contents, { averaging, measuredOnly, fields, terms });
  }

  /** Null if prediction runs on the simple reduction. */
  async #blockTerms(contents: ProjectContents) {
    const footing = footingOf(contents.settings.reductions);
    if (!footing) return null;
    return this.remember("blockTerms", fingerprintsOf(contents).blocks, async () => {
      const table = await this.#formTable(contents, { averaging: "simple", measuredOnly: false, fields: {} });
      return table && termsOfBlocks(await this.#termsContext(contents), table, footing);
    });
  }

  async #formTable(
    contents: ProjectContents,
    choices: Pick<TaskInput<"tabulate">, "averaging" | "measuredOnly" | "fields" | "terms">,
  ) {
    const { settings, sources } = contents;
    const means = sources.filter(({ kind, use }) => kind === "means" && use !== "off");
    const fitsBlocks = (source: Source) => source.options.blockSize === settings.blockSize;
    const meansFor = (use: Source["use"]) =>
      means
        .filter((source) => source.use === use && fitsBlocks(source))
        .map((source) => loadMeans(this.#project, source));
    const stored = { means: meansFor("data"), checks: meansFor("check") };
    const [{ stations, errors, warnings }, grid] = await Promise.all([
      this.stations(contents),
      this.elevationGrid(contents),
    ]);
    const input = { ...stored, settings, stations, stationErrors: errors, grid, ...choices };
    const table = await this.#jobs.run("Forming block means", "tabulate", input);
    const unused = means
      .filter((source) => !fitsBlocks(source))
      .map(
        ({ name }) =>
          `The means of ${name} are not for ${describeBlockSize(settings.blockSize)} blocks. They serve only where they fill one.`,
      );
    return (
      table && { ...table, warnings: [...warnings, ...unused, ...staleSurveyWarnings(contents), ...table.warnings] }
    );
  }

  geology(contents: ProjectContents): Promise<GeologyResult> {
    return this.#stage("geology", contents, async () => {
      const { structures } = contents;
      if (structures.length === 0) return { structures: [], corrections: [] };
      return this.#jobs.run("Computing geologic corrections", "geology", {
        table: await this.blocks(contents),
        structures,
      });
    });
  }

  /** What NOGAP works from. A correction typed for a block comes last, and so overrules its structures'. */
  async decisions(contents: ProjectContents): Promise<NogapInput> {
    const { settings, provinces, marks, exclusions, predictors } = contents;
    const corrections = [...(await this.geology(contents)).corrections, ...contents.corrections];
    return { settings, provinces, marks, exclusions, corrections, predictors };
  }

  nogap(contents: ProjectContents): Promise<NogapResult | null> {
    return this.#stage("nogap", contents, async () => {
      const table = await this.blocks(contents);
      if (!table) return null;
      const decisions = await this.decisions(contents);
      return this.#kept(contents, await this.#jobs.run("Fitting and predicting", "nogap", { table, decisions }));
    });
  }

  /** A run that is only for the view is stopped when the view asks for a later one. */
  result(contents: ProjectContents, method: MethodName, { isForView = false } = {}): Promise<MethodResult | null> {
    if (method === "nogap") return this.nogap(contents);
    const fingerprint = fingerprintsOf(contents)[method === "auto" ? "unpinned" : method];
    const stop = this.#superseding.claim(method, fingerprint, isForView);
    if (method === "auto") return this.#stage(method, contents, () => this.#auto(contents, stop));
    return this.#stage(method, contents, async () => {
      const input = await this.methodInput(contents);
      if (!input) return null;
      const smallerBlocks = method === "dmaac" ? await this.#smallerBlocks(contents, input) : undefined;
      const label = `Running ${METHOD_LABELS[method]}`;
      return this.#kept(contents, await this.#jobs.run(label, "method", { ...input, smallerBlocks, method }, stop));
    });
  }

  /** The result without pins is kept by itself, so that pinning a block takes no time. */
  async #auto(contents: ProjectContents, stop: AbortSignal): Promise<MethodResult | null> {
    const unpinned = await this.#stage("unpinned", contents, async () => {
      const input = await this.methodInput(contents);
      const label = `Running ${METHOD_LABELS.auto}`;
      return input && this.#jobs.run(label, "method", { ...input, method: "auto" }, stop);
    });
    if (unpinned?.method !== "auto") return null;
    const others = await Promise.all(pinnedMethods(contents).map((method) => this.result(contents, method)));
    const found = others.filter((other) => other !== null);
    return this.#kept(contents, applyPins(unpinned, contents, found));
  }

  /** The slow part of DMAAC, kept while the analyst types estimates or switches codes. */
  #smallerBlocks(contents: ProjectContents, input: PackedInput) {
    if (optionsOf(contents.methods, "dmaac").omittedCodes.includes("A")) return undefined;
    return this.remember("smallerBlocks", fingerprintsOf(contents).collocation, () =>
      this.#jobs.run("Predicting 5′ blocks", "smallerBlocks", input),
    );
  }

  /** Everything that a method after NOGAP may want; null until there are blocks. */
  async methodInput(contents: ProjectContents): Promise<PackedInput | null> {
    const { settings, provinces, structures, profiles, methods, estimates, sources, grids } = contents;
    const means = sources
      .filter(({ kind, use }) => kind === "means" && use === "data")
      .map((source) => loadMeans(this.#project, source));
    const maps = grids
      .filter(({ quantity }) => quantity === "bouguer" || quantity === "free-air")
      .map((record) => ({
        grid: loadGrid(this.#project, record),
        isFreeAir: record.quantity === "free-air",
        error: record.error ?? DEFAULT_MAP_ERROR,
      }));
    const nogap = await this.nogap(contents);
    if (!nogap) return null;
    const { stations, errors: stationErrors } = await this.stations(contents);
    const [grid, fields, reference, decisions] = await Promise.all([
      this.elevationGrid(contents),
      this.#fields(contents),
      this.#reference(contents),
      this.decisions(contents),
    ]);
    return {
      settings,
      provinces,
      structures,
      profiles,
      methods,
      estimates,
      means,
      maps,
      nogap,
      stations,
      stationErrors,
      sources: stationSources(contents),
      keeps: contents.keeps.map(({ id }) => id),
      grid,
      fields,
      reference,
      decisions,
    };
  }

  /** Kept like a stage, so that the report does not run again what the window has just shown. */
  blindTest(contents: ProjectContents, scenario: Scenario): Promise<BlindScore[]> {
    const tested = scenario.kind === "gaps" ? TESTED_ACROSS_GAPS : [...TESTED_ACROSS_GAPS, ...TESTED_ON_STATIONS];
    const fingerprint = tested.map((method) => fingerprintsOf(contents)[method]).join();
    return this.remember(JSON.stringify(scenario), fingerprint, async () => {
      const input = await this.methodInput(contents);
      return input ? this.#jobs.run("Running the blind test", "blind", { ...input, scenario, tested }) : [];
    });
  }

  nextStations(contents: ProjectContents): Promise<NextStations> {
    return this.remember("nextStations", fingerprintsOf(contents).collocation, async () => {
      const input = await this.methodInput(contents);
      if (!input) throw new InputError("Import stations or block means first.");
      // Fitting the covariance is the slow part, and the project's result usually holds it already.
      const result = await this.result(contents, contents.settings.method === "auto" ? "auto" : "collocation");
      const model = result && "fit" in result ? (result.fit?.model ?? null) : null;
      const methods = [{ ...optionsOf(contents.methods, "collocation"), model }];
      return this.#jobs.run("Ranking places to measure", "nextStations", { ...input, methods });
    });
  }

  /** On the footing of the stations. */
  async #reference(contents: ProjectContents) {
    const reference = await this.#synthesis(contents);
    const terms = reference && (await this.#blockTerms(contents));
    if (!reference || !terms) return reference;
    const input = { bouguer: reference.bouguer, degree: reference.degree, terms };
    const bouguer = await this.remember("referenceFooting", fingerprintsOf(contents).blocks, () =>
      this.#jobs.run("Adding the terms to the satellite model", "referenceFooting", input),
    );
    return { ...reference, bouguer };
  }

  #synthesis(contents: ProjectContents) {
    return this.#stage("reference", contents, async () => {
      const [record] = contents.models;
      if (!record) return null;
      const input = {
        model: loadModel(this.#project, record),
        conventions: contents.settings.conventions,
        grid: await this.elevationGrid(contents),
      };
      return this.#jobs.run("Synthesising the satellite model", "reference", input);
    });
  }

  async #fields(contents: ProjectContents) {
    const imported = contents.grids
      .filter((grid) => grid.quantity === "field")
      .map((record) => loadGrid(this.#project, record));
    const reference = await this.#reference(contents);
    const grids = reference ? [...imported, reference.bouguer] : imported;
    return fieldsOf(contents).map(({ id, name }, index) => ({ id, name, grid: grids[index] }));
  }

  #kept<Result extends MethodResult>(contents: ProjectContents, result: Result): Result {
    return {
      ...result,
      warnings: [...this.#keep(contents, result), ...result.warnings, ...adviseOnElevations(result, contents.settings)],
    };
  }

  /** Stores the result if it is still the current one. Returns what the analyst should be told about that. */
  #keep(contents: ProjectContents, result: MethodResult): string[] {
    const fingerprint = fingerprintsOf(contents)[result.method];
    if (fingerprint !== fingerprintsOf(this.#project.contents())[result.method]) return [];
    try {
      const changed = this.#project.keepResult(result.method, fingerprint, result);
      if (changed === 0) return [];
      return [`Recomputing changed the values stored for ${countOf(changed, "block")}; another version saved them.`];
    } catch (error) {
      if (error instanceof InputError) return [`The results are not stored. ${error.message}`];
      throw error;
    }
  }

  #stage<Value>(stage: Stage, contents: ProjectContents, compute: () => Promise<Value>): Promise<Value> {
    return this.remember(stage, fingerprintsOf(contents)[stage], compute);
  }

  /** For work that follows from these stages, and is kept like them. */
  remember<Value>(stage: string, fingerprint: string, compute: () => Promise<Value>): Promise<Value> {
    const kept = this.#stages.get(stage);
    if (kept?.fingerprint === fingerprint) return kept.value as Promise<Value>;
    const entry = { fingerprint, value: compute() };
    this.#stages.set(stage, entry);
    // A failure or a cancel is not kept, so that asking again tries again.
    entry.value.catch(() => this.#stages.get(stage) === entry && this.#stages.delete(stage));
    return entry.value;
  }
}
