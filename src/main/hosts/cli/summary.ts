import type { MethodResult } from "../../../shared/domain/method-results.ts";
import type { Derivation } from "../../../shared/domain/nogap.ts";

function summariseDerivation({ name, line, fallbackReason, form, controlCount, fits }: Derivation) {
  const bands = fits?.[form].bands.map(({ from, to, line: { count, alpha, beta, scatter, correlation } }) => {
    return { from, to, count, alpha, beta, scatter, correlation };
  });
  return { name, line, fallbackReason, form, control: controlCount, bands: bands ?? [] };
}

/** What `--json` prints. Programs rely on these keys, so they are named here and not taken over from the result. */
export function summariseResult(result: MethodResult) {
  const { method, size, region, blocks, coverageThreshold } = result;
  const inRegion = blocks.filter((block) => block.inRegion);
  const byMethod = Map.groupBy(inRegion, (block) => block.method);
  return {
    method,
    block: size,
    region,
    blocks: inRegion.length,
    control: blocks.filter((block) => block.role === "control").length,
    coverageThreshold,
    methods: Object.fromEntries([...byMethod].map(([name, members]) => [name, members.length])),
    choices: "choices" in result ? result.choices.map(({ kind, reason }) => ({ blocks: kind, reason })) : [],
    predictors: "derivations" in result ? result.derivations.map(summariseDerivation) : [],
  };
}
