import type { Blunder } from "../../../shared/domain/collocation.ts";
import type { MethodResult } from "../../../shared/domain/method-results.ts";
import type { Derivation } from "../../../shared/domain/nogap.ts";
import type { Source } from "../../../shared/domain/records.ts";
import type { Batch } from "./batch.ts";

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

export async function sourcesOf({ call }: Batch): Promise<Source[]> {
  return (await call("project.snapshot", {}))?.contents.sources ?? [];
}

/** `station` counts the stations read from the source, from 1. */
export async function summariseBlunders(batch: Batch, blunders: Blunder[]) {
  const names = new Map((await sourcesOf(batch)).map(({ id, name }) => [id, name]));
  return blunders.map(({ id, longitude, latitude, departure }) => {
    const [sourceId, row] = id.split("/");
    return { source: names.get(sourceId), station: Number(row) + 1, longitude, latitude, departure };
  });
}

export async function summariseOffsets(batch: Batch) {
  const names = new Map((await sourcesOf(batch)).map(({ id, name }) => [id, name]));
  return (await batch.call("sources.offsets", {})).map(({ sourceId, againstId, value, error, isSignificant }) => {
    return { source: names.get(sourceId), against: names.get(againstId), offset: value, error, isSignificant };
  });
}
