import { bouguerToFreeAir, type Estimate, footingShift, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockOfId } from "../../../shared/domain/blocks.ts";
import type { DmaacEstimate, DmaacResult } from "../../../shared/domain/method-results.ts";
import { type DmaacCode, optionsOf } from "../../../shared/domain/methods.ts";
import { lineWeight } from "../../../shared/domain/nogap.ts";
import { type BlockResult, NOTHING } from "../../../shared/domain/results.ts";
import { areaMean } from "../grids/area-mean.ts";
import { measuredMean, type Observations, observeKnownMeans, observeStations } from "../means/measured-means.ts";
import { areaOf, expectedScatter, independentCountOf } from "../nogap/independence.ts";
import { SEA_ERROR } from "../nogap/prediction.ts";
import { canFitLine, fitLine, residualsOf } from "../regression/line.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { scoreAgainstChecks } from "../results/final-value.ts";
import type { MethodInput } from "../results/method-input.ts";
import { conversionOf } from "../results/sums.ts";
import { averageImported, averagePredicted } from "./smaller-blocks.ts";

const LEAST_SEA_CONTROL = 5;

/** An estimate of one anomaly, before the other is derived from it. Its error is E_p and E_r together. */
type Raw = Estimate & { id: BlockId; code: DmaacCode; isFreeAir: boolean };
type SeaLine = NonNullable<ReturnType<typeof fitSeaLine>>;

/** DMAAC's (1973) seven ways to a mean anomaly. Each block takes, of those that it can have, the one of least error. */
export function runDmaac(
  input: MethodInput,
  omittedCodes = optionsOf(input.methods, "dmaac").omittedCodes,
  predictsSmaller = true,
): DmaacResult {
  const { method: _, derivations: __, dataWarnings, ...table } = input.nogap;
  const predicted =
    omittedCodes.includes("A") || !predictsSmaller ? new Map<string, Estimate>() : averagePredicted(input);
  const sea = fitSeaLine(table.blocks);
  const raws = gatherEstimates(input, predicted ?? new Map(), sea);

  const byBlock = Map.groupBy(
    raws.filter(({ code }) => !omittedCodes.includes(code)),
    (raw) => raw.id,
  );
  const estimates = table.blocks.map((block) =>
    (byBlock.get(block.id) ?? [])
      .map((raw) => complete(raw, block, input))
      .sort((a, b) => a.freeAir.error - b.freeAir.error),
  );
  const blocks = table.blocks.map((block, index) =>
    estimates[index].length > 0 ? withEstimate(block, estimates[index][0], input.settings.datumError) : block,
  );
  const tooMany = predicted
    ? []
    : ["There are too many 5′ blocks to predict, so code A comes only from imported means."];
  return {
    ...table,
    method: "dmaac",
    blocks,
    estimates: estimates.flat(),
    seaLine: sea?.summary ?? null,
    check: scoreAgainstChecks(blocks),
    warnings: [...dataWarnings, ...tooMany],
  };
}

/** Every estimate of every block, by every code. */
function gatherEstimates(input: MethodInput, predicted: Map<BlockId, Estimate>, sea: SeaLine | null): Raw[] {
  const { blocks, size } = input.nogap;
  const open = blocks.filter((block) => block.mark !== "prediction");
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const onFooting = (raw: Raw): Raw => ({
    ...raw,
    value: raw.value + footingShift(byId.get(raw.id) ?? {}, raw.isFreeAir ? "freeAir" : "bouguer"),
  });

  const averaged = observeStations(input.stations, input.stationErrors, size, "modified-average");
  const received = input.means.filter(({ blockSize }) => blockSize === size).map(observeKnownMeans);
  const ofSmaller = input.means.flatMap((means) => averageImported(means, size));
  return [
    ...fromMaps(input).map(onFooting),
    ...fromObservations(input, open, "M", averaged),
    ...received.flatMap((observations) => fromObservations(input, open, "9", observations)),
    ...ofSmaller.map((average) => onFooting({ ...average, code: "A" })),
    ...Array.from(predicted, ([id, estimate]): Raw => ({ id, code: "A", isFreeAir: false, ...estimate })),
    ...blocks.flatMap((block) => fromCorrelation(block, sea)),
  ];
}

/** Code 6 on land, which is NOGAP's prediction, and code 8 at sea. */
function fromCorrelation(block: BlockResult, sea: SeaLine | null): Raw[] {
  if (!isSeaBlock(block)) return [{ id: block.id, code: "6", isFreeAir: false, ...block.prediction.bouguer }];
  return sea ? [{ id: block.id, code: "8", isFreeAir: true, ...sea.at(block) }] : [];
}

/** Codes 3 and 4: the map's own error and that of reading it, in squares. A typed estimate overrules the imported maps. */
function fromMaps({ nogap, maps, estimates }: MethodInput): Raw[] {
  const codeOf = (isFreeAir: boolean): DmaacCode => (isFreeAir ? "4" : "3");
  const typed = new Set(estimates.map(({ id }) => id));
  const read = maps.flatMap(({ grid, isFreeAir, error }) =>
    nogap.blocks.flatMap(({ id }) => {
      const value = typed.has(id) ? null : areaMean(grid, areaOfBlock(blockOfId(id)));
      return value === null ? [] : [{ id, code: codeOf(isFreeAir), isFreeAir, value, error }];
    }),
  );
  return [
    ...read,
    ...estimates.map(({ id, isFreeAir, value, error }) => ({ id, code: codeOf(isFreeAir), isFreeAir, value, error })),
  ];
}

function fromObservations(
  input: MethodInput,
  blocks: BlockResult[],
  code: DmaacCode,
  observations: Observations,
): Raw[] {
  const { plate } = conversionOf(input.settings);
  return blocks.flatMap((block) => {
    const observation = observations.get(block.id);
    if (!observation) return [];
    const isFreeAir = Number.isNaN(observation.bouguer) || (isSeaBlock(block) && !Number.isNaN(observation.freeAir));
    const mean = measuredMean(observation, block, plate);
    return { id: block.id, code, isFreeAir, ...(isFreeAir ? mean.freeAir : mean.bouguer) };
  });
}

/** Code 8: free-air means at sea against depth, with the scatter about that line as a blanket error. */
function fitSeaLine(blocks: BlockResult[]) {
  // A block with much land in it may owe its mean to stations ashore.
  const surveyed = blocks.flatMap(({ id, land, measured, elevation, mark }) =>
    measured && land < 0.1 && mark !== "prediction" ? [{ id, height: elevation, anomaly: measured.freeAir.value }] : [],
  );
  const heights = surveyed.map(({ height }) => height);
  const anomalies = surveyed.map(({ anomaly }) => anomaly);
  if (surveyed.length < LEAST_SEA_CONTROL || !canFitLine(heights, 200)) return null;
  const line = fitLine(heights, anomalies);
  const independentCount = independentCountOf(surveyed.map(({ id }) => areaOf(id)));
  const residuals = residualsOf(line, heights, anomalies);
  const scatter = expectedScatter(residuals, independentCount, 2, SEA_ERROR);
  return {
    summary: {
      line,
      points: surveyed.map((point, index) => ({ ...point, residual: residuals[index], excluded: false })),
    },
    at: ({ elevation }: BlockResult): Estimate => ({
      value: line.alpha + line.beta * elevation,
      error: scatter * Math.sqrt(1 + (lineWeight(line, elevation) * line.count) / independentCount),
    }),
  };
}

/** The general error equation, σ² = E_p² + E_h² + E_r², in which E_h enters only the anomaly that is derived. */
function complete({ id, code, isFreeAir, value, error }: Raw, block: BlockResult, input: MethodInput): DmaacEstimate {
  const { plate, datumError } = conversionOf(input.settings);
  const formed = { value, error: Math.max(error, datumError) };
  const derived = {
    value: value + (isFreeAir ? -1 : 1) * bouguerToFreeAir(block, plate),
    error: Math.hypot(formed.error, plate * block.elevationError),
  };
  return isFreeAir
    ? { id, code, isFreeAir, freeAir: formed, bouguer: derived }
    : { id, code, isFreeAir, bouguer: formed, freeAir: derived };
}

function withEstimate(
  block: BlockResult,
  { code, isFreeAir, bouguer, freeAir }: DmaacEstimate,
  datumError: number,
): BlockResult {
  const formed = isFreeAir ? freeAir : bouguer;
  const terms = {
    basic: { value: formed.value, error: datumError },
    regional: NOTHING,
    geologic: NOTHING,
    elevation: NOTHING,
    ...(isFreeAir && {
      conversion: { value: bouguer.value - freeAir.value, error: Math.sqrt(bouguer.error ** 2 - freeAir.error ** 2) },
    }),
    scatter: { value: 0, error: Math.sqrt(formed.error ** 2 - datumError ** 2) },
  };
  const prediction = {
    method: "dmaac" as const,
    form: "odm" as const,
    slope: NOTHING,
    terms,
    bouguer,
    freeAir,
    printedErrors: null,
  };
  const flags = code === "6" ? block.flags : block.flags.filter((flag) => flag === "coastal");
  return { ...block, prediction, flags, method: `dmaac-${code}`, measuredWeight: 0, bouguer, freeAir };
}
