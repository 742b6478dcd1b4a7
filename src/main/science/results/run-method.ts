import type { MethodResult } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { runAuto } from "../auto/auto.ts";
import { runCollocation } from "../collocation/collocation.ts";
import { runDmaac } from "../dmaac/dmaac.ts";
import { runGain } from "../gain/gain.ts";
import { runGrade } from "../grade/grade.ts";
import { runAveragePredictor } from "../variations/average-predictor.ts";
import { runBlockLines } from "../variations/block-lines.ts";
import { runChang } from "../variations/chang.ts";
import { runGapfree } from "../variations/gapfree.ts";
import { runMultiple } from "../variations/multiple.ts";
import { runUngap } from "../variations/ungap.ts";
import type { MethodInput } from "./method-input.ts";

const METHODS: Record<MethodName, (input: MethodInput) => MethodResult> = {
  auto: (input) => runAuto(input, runMethod),
  collocation: runCollocation,
  dmaac: (input) => runDmaac(input),
  chang: runChang,
  nogap: (input) => input.nogap,
  grade: runGrade,
  gain: runGain,
  "average-predictor": runAveragePredictor,
  multiple: runMultiple,
  gapfree: runGapfree,
  exgap: (input) => runBlockLines(input, "exgap"),
  ungap: runUngap,
  "local-free-air": (input) => runBlockLines(input, "local-free-air"),
  "local-bouguer": (input) => runBlockLines(input, "local-bouguer"),
};

export function runMethod(method: MethodName, input: MethodInput): MethodResult {
  return METHODS[method](input);
}
