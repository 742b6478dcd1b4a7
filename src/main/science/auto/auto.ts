import { type Estimate, isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { AutoChoice, AutoResult, MethodResult, Scenario } from "../../../shared/domain/method-results.ts";
import { type MethodName, optionsOf } from "../../../shared/domain/methods.ts";
import { REFERENCE_FIELD } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { runCollocation } from "../collocation/collocation.ts";
import { runDmaac } from "../dmaac/dmaac.ts";
import type { MethodInput } from "../results/method-input.ts";
import { conversionOf } from "../results/sums.ts";
import { missesOf, type Runner } from "./blind-test.ts";
import { chooseBlend } from "./choice.ts";
import { scaleErrors } from "./error-check.ts";
import { planTrials, withoutBlunders } from "./hiding.ts";
import { withBlocks } from "./pins.ts";

/** Each kind of block is tested in the way that is most like it. */
const TESTS: Record<AutoChoice["kind"], Scenario> = {
  empty: { kind: "gaps" },
  thin: { kind: "thinning", stations: 4 },
};
const MOST_SCORED = 120;

/**
 * The best estimate for each block. Blocks are sorted by the data that they hold, and each kind gets the method or blend
 * that cross-validation favours. GAIN, maps and the line on depth at sea then have their say. Pins come afterwards.
 */
export function runAuto(input: MethodInput, run: Runner): AutoResult {
  const collocation = runCollocation(input);
  const cleaned = withoutBlunders(input, collocation.blunders);
  const results = new Map<MethodName, Map<string, BlockResult>>();
  const blockBy = (method: MethodName, block: BlockResult) => {
    const blocks = results.get(method) ?? new Map(run(method, cleaned).blocks.map((each) => [each.id, each]));
    results.set(method, blocks);
    // Its count of stations still takes in the blunders.
    return { ...(blocks.get(block.id) ?? block), stations: block.stations };
  };
  const kinds = (["empty", "thin"] as const).filter((kind) =>
    collocation.blocks.some((block) => kindOf(block) === kind),
  );
  const choices = collocation.fit
    ? kinds.map((kind) => crossValidate(cleaned, kind, collocation.fit?.model ?? null, run))
    : [];
  // Maps, the line on depth and the like cannot be hidden and tested, so they compete by their stated errors.
  const others = new Map(
    runDmaac(input, ["6", "9", "M"], false)
      .blocks.filter(({ method }) => method.startsWith("dmaac"))
      .map((block) => [block.id, block]),
  );

  const conversion = conversionOf(input.settings);
  const blocks = collocation.blocks.map((block): BlockResult => {
    const other = others.get(block.id);
    // Collocation's trend holds the line on depth already.
    const isSurpassed = other?.method === "dmaac-8" && block.method === "collocation";
    if (other && !isSurpassed && isBetter(other, block))
      return { ...other, reason: "Of the estimates that it can have, this one has the least error." };
    if (isSeaBlock(block)) return { ...block, reason: describeAtSea(block) };
    const choice = choices.find(({ kind }) => kind === kindOf(block));
    const checked = choice ? scaleErrors(block, choice.errorScale, conversion) : block;
    const chosen = choice?.rival ? blend(checked, blockBy(choice.rival, block), choice) : checked;
    const gain = input.profiles.length > 0 ? blockBy("gain", block) : null;
    if (gain?.method === "gain" && gain.bouguer.error < chosen.bouguer.error) {
      return { ...gain, reason: "A profile crosses it, and GAIN states the smaller error." };
    }
    return { ...chosen, reason: choice?.reason ?? describeUntested(block) };
  });
  return withBlocks({ ...collocation, method: "auto", choices }, blocks);
}

function isBetter(one: BlockResult, other: BlockResult): boolean {
  return one.freeAir.error < other.freeAir.error;
}

function kindOf(block: BlockResult): AutoChoice["kind"] | null {
  if (block.method !== "collocation" || !block.inRegion || isSeaBlock(block)) return null;
  if (block.stations === 0 || block.mark === "prediction") return "empty";
  return block.coverage < 0.5 ? "thin" : null;
}

function describeAtSea({ method }: BlockResult): string {
  if (method === "collocation") return "At sea, collocation is the only method that draws on the data around a block.";
  return method === "known-mean" ? "Its mean is known." : "It is at sea, with no data near and no satellite model.";
}

function describeUntested({ method }: BlockResult): string {
  if (method === "collocation") return "It is well covered, and collocation weighs its stations by where they lie.";
  return method === "known-mean" ? "Its mean is known." : "Collocation has nothing to add here.";
}

/** The trials keep the covariance fitted to all the data: its few parameters hardly leak, and refitting would take ten times as long. */
function crossValidate(input: MethodInput, kind: AutoChoice["kind"], model: CovarianceModel | null, run: Runner) {
  const methods = [
    ...input.methods.filter(({ id }) => id !== "collocation"),
    { ...optionsOf(input.methods, "collocation"), model },
  ];
  const trials = planTrials({ ...input, methods }, TESTS[kind], MOST_SCORED);
  // Without fields of its own, GRADE is collocation with a poorer trend.
  const hasFields = input.fields.some(({ id }) => id !== REFERENCE_FIELD);
  const rivals: MethodName[] = [
    "collocation",
    "nogap",
    ...(kind === "thin" ? (["exgap"] as const) : []),
    ...(hasFields ? (["grade", "multiple"] as const) : []),
  ];
  const missesBy = (method: MethodName) => missesOf(trials, (trial): MethodResult => run(method, trial));
  return chooseBlend(kind, new Map(rivals.map((method) => [method, missesBy(method)])));
}

function blend(collocated: BlockResult, rival: BlockResult, { share, errorFactor }: AutoChoice): BlockResult {
  if (share === 1) return rival;
  const mixed = (name: "bouguer" | "freeAir"): Estimate => ({
    value: (1 - share) * collocated[name].value + share * rival[name].value,
    // The blend lowers the Bouguer error; the elevation's part of the free-air error stays.
    error: Math.sqrt(collocated[name].error ** 2 - (1 - errorFactor ** 2) * collocated.bouguer.error ** 2),
  });
  return { ...collocated, method: "blend", bouguer: mixed("bouguer"), freeAir: mixed("freeAir") };
}
