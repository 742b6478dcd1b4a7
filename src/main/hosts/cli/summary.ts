import type { Derivation, NogapResult } from "../../../shared/domain/nogap.ts";

function summariseDerivation({ name, line, fallbackReason, form, controlCount, fits }: Derivation) {
  const bands = fits?.[form].bands.map(({ from, to, line: { count, alpha, beta, scatter, correlation } }) => {
    return { from, to, count, alpha, beta, scatter, correlation };
  });
  return { name, line, fallbackReason, form, control: controlCount, bands: bands ?? [] };
}

/** What `--json` prints. Programs rely on these keys, so they are named here and not taken over from the result. */
export function summariseResult({ size, region, blocks, coverageThreshold, derivations }: NogapResult) {
  const inRegion = blocks.filter((block) => block.inRegion);
  const byMethod = Map.groupBy(inRegion, (block) => block.method);
  return {
    block: size,
    region,
    blocks: inRegion.length,
    control: derivations[0].controlCount,
    coverageThreshold,
    methods: Object.fromEntries([...byMethod].map(([method, members]) => [method, members.length])),
    predictors: derivations.map(summariseDerivation),
  };
}
