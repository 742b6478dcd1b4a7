import type { AutoChoice, Miss } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";
import { countOf, formatNumber, formatPercent } from "../../../shared/text.ts";
import { scoreOf } from "./blind-test.ts";
import { checkErrors } from "./error-check.ts";
import { tileOf } from "./hiding.ts";

const LEAST_BLOCKS = 15;
const SHARES = [0.25, 0.5, 0.75, 1];
/** Standard errors by which a rival must lower the mean square. Trying many rivals on few blocks finds false winners. */
const CONVINCING = 2;

/** How many standard errors a blend's gain amounts to, counting the blocks of one tile as one piece of evidence. */
function significance(base: Miss[], blended: number[]): number {
  const areas = Map.groupBy(base.keys(), (index) => tileOf(base[index].id).join());
  const gains = [...areas.values()].map((members) =>
    members.reduce((sum, index) => sum + base[index].miss ** 2 - blended[index] ** 2, 0),
  );
  const mean = meanOf(gains);
  return gains.length < 4 ? 0 : mean / (rootMeanSquare(gains.map((gain) => gain - mean)) / Math.sqrt(gains.length - 1));
}

/** Collocation stands, unless cross-validation shows convincingly that another method, or a blend with it, does better. */
export function chooseBlend(kind: AutoChoice["kind"], misses: Map<MethodName, Miss[]>): AutoChoice {
  const base = misses.get("collocation") ?? [];
  const standing = { kind, rival: null, share: 0, errorFactor: 1, errorScale: 1 };
  if (base.length < LEAST_BLOCKS) {
    const reason = `Collocation is the standing choice: only ${countOf(base.length, "block")} could be used to test the methods against one another.`;
    return { ...standing, scores: [], reason };
  }
  const scores = [...misses].map(([method, own]) => scoreOf(method, own)).sort((a, b) => a.rms - b.rms);
  const baseRms = rootMeanSquare(base.map(({ miss }) => miss));
  const blends = [...misses].flatMap(([rival, own]) =>
    SHARES.map((share) => {
      const blended = base.map(({ miss }, index) => (1 - share) * miss + share * own[index].miss);
      return {
        rival,
        share,
        rms: rootMeanSquare(blended),
        isConvincing: rival !== "collocation" && significance(base, blended) > CONVINCING,
      };
    }),
  );
  const [best] = blends.filter(({ isConvincing }) => isConvincing).sort((a, b) => a.rms - b.rms);
  const figures = scores.map(({ method, rms }) => `${METHOD_LABELS[method]} ${formatNumber(rms, 1)}`).join(", ");
  const evidence = `On ${countOf(base.length, "hidden block")}, the rms errors were: ${figures} mGal.`;
  // In a thinned block the error of the "true" mean is no longer small beside the prediction's, so it cannot check that.
  const checked = kind === "empty" ? checkErrors(base) : null;
  const errorScale = checked?.errorScale ?? 1;
  const check = checked ? ` ${checked.finding}` : "";
  if (!best)
    return { ...standing, errorScale, scores, reason: `${evidence} Nothing convincingly beat collocation.${check}` };
  const winner =
    best.share === 1
      ? METHOD_LABELS[best.rival]
      : `A blend with ${formatPercent(best.share)} of ${METHOD_LABELS[best.rival]}`;
  const reason = `${evidence} ${winner} did best, with ${formatNumber(best.rms, 1)}.${check}`;
  return { kind, rival: best.rival, share: best.share, errorFactor: best.rms / baseRms, errorScale, scores, reason };
}
