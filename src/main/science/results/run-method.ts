import type { MethodResult } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { runGain } from "../gain/gain.ts";
import { runGrade } from "../grade/grade.ts";
import { runAveragePredictor } from "../variations/average-predictor.ts";
import { runBlockLines } from "../variations/block-lines.ts";
import { runGapfree } from "../variations/gapfree.ts";
import { runMultiple } from "../variations/multiple.ts";
import { runUngap } from "../variations/ungap.ts";
import type { MethodInput } from "./method-input.ts";

export const METHODS: Record<MethodName, (input: MethodInput) => MethodResult> = {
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
