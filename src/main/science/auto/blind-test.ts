import type { BlindScore, MethodResult, Miss, Scenario } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";
import type { MethodInput } from "../results/method-input.ts";
import { planTrials, type Trial } from "./hiding.ts";

export type Runner = (method: MethodName, input: MethodInput) => MethodResult;

/** In the order of the trials and their blocks, and so the same for every method. */
export function missesOf(trials: Trial[], run: (input: MethodInput) => MethodResult): Miss[] {
  return trials.flatMap(({ input, truths }) => {
    const blocks = new Map(run(input).blocks.map((block) => [block.id, block]));
    return [...truths].map(([id, truth]) => {
      const { value, error } = blocks.get(id)?.bouguer ?? { value: Number.NaN, error: Number.NaN };
      return { id, miss: value - truth, stated: error };
    });
  });
}

export function scoreOf(method: MethodName, misses: Miss[]): BlindScore {
  return {
    method,
    count: misses.length,
    rms: rootMeanSquare(misses.map(({ miss }) => miss)),
    bias: meanOf(misses.map(({ miss }) => miss)),
    stated: rootMeanSquare(misses.map(({ stated }) => stated)),
    calibration: rootMeanSquare(misses.map(({ miss, stated }) => miss / stated)),
  };
}

/** Runs each method from the start on data that are partly hidden, and scores it on well-covered blocks. Best first. */
export function blindTest(input: MethodInput, scenario: Scenario, methods: MethodName[], run: Runner): BlindScore[] {
  const trials = planTrials(input, scenario, 2000);
  if (trials.length === 0) return [];
  const scores = methods.map((method, index) => {
    input.onProgress?.(index / methods.length);
    return scoreOf(
      method,
      missesOf(trials, (trial) => run(method, trial)),
    );
  });
  return scores.sort((a, b) => a.rms - b.rms);
}
