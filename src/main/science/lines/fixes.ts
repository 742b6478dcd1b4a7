import { KNOT } from "../../../shared/domain/eotvos.ts";
import type { Flag } from "../../../shared/domain/survey-results.ts";
import { formatNumber } from "../../../shared/text.ts";
import { medianOver, type Span, separation } from "./course.ts";

/** A step is a jump if it is this many times the line's usual speed or, without times, its usual step. */
const JUMP = { bySpeed: 5, byStep: 10 };
/** Km and km a second. A line that mostly lies still must not have its sailing taken for jumps, nor its fixes' scatter. */
const [LEAST_JUMP, LEAST_USUAL_SPEED] = [0.2, (8 * KNOT) / 1000];

/** The readings of one line that stand, and those among them with which the line starts afresh. */
export interface Fixes {
  kept: number[];
  breaks: Set<number>;
}

type Report = (kind: Flag["kind"], index: number, text: string) => void;

/** Tells whether the step between two readings is too long to be real. */
function createJumpTest(points: Float64Array, time: Float64Array, steps: Span, direction: number, usualStep: number) {
  const usualSpeed = medianOver(steps, (index) => {
    const seconds = direction * (time[index] - time[index - 1]);
    return seconds > 0 ? separation(points, index - 1, index) / seconds : Number.NaN;
  });
  const fastest = JUMP.bySpeed * Math.max(usualSpeed, LEAST_USUAL_SPEED);
  return (one: number, other: number) => {
    const limit = fastest * (time[other] - time[one]);
    return separation(points, one, other) > Math.max(limit > 0 ? limit : JUMP.byStep * usualStep, LEAST_JUMP);
  };
}

/** −1 for a line that is listed from its latest reading to its earliest, and otherwise 1. */
function directionOf(time: Float64Array, { from, to }: Span): number {
  return medianOver({ from: from + 1, to }, (index) => time[index] - time[index - 1]) < 0 ? -1 : 1;
}

/**
 * Finds repeated fixes, time that runs backwards, and jumps in position. A lone bad reading is left out. Where the line goes
 * on from it, the line is broken there instead.
 */
export function checkFixes(points: Float64Array, time: Float64Array, line: Span, report: Report): Fixes {
  const direction = directionOf(time, line);
  if (direction < 0) report("time", line.from + 1, "Time runs backwards along the line, so it is read from its end.");
  const isOnLine = (index: number) => index >= line.from && index < line.to;
  const steps = { from: line.from + 1, to: line.to };
  const usualStep = medianOver(steps, (index) => separation(points, index - 1, index) || Number.NaN);
  const isJump = createJumpTest(points, time, steps, direction, usualStep);
  const fixes: Fixes = { kept: [], breaks: new Set() };
  const follows = (one: number, other: number) => !(time[other] <= time[one]) && !isJump(one, other);

  /** Of a reading that does not follow on from the last: what is wrong, or null for a mere gap. */
  function faultOf(last: number, index: number): [Flag["kind"], string] | null {
    const seconds = time[index] - time[last];
    const km = separation(points, last, index);
    if (seconds < 0) return ["time", `Time runs backwards by ${formatNumber(-seconds, 1)} s`];
    if (seconds === 0) return ["repeat", "The time is repeated"];
    const comesBack = isOnLine(index + direction) && separation(points, last, index + direction) < km / 3;
    // Nothing comes back from a line's end. A lone reading there is stray if it lies further off than the line is long.
    const isAtEnd = !isOnLine(index + direction) || (fixes.kept.length === 1 && follows(index, index + direction));
    const isStrayEnd = isAtEnd && km > usualStep * (line.to - line.from);
    return seconds > 0 || comesBack || isStrayEnd ? ["jump", `The position jumps by ${formatNumber(km, 1)} km`] : null;
  }

  for (let index = direction > 0 ? line.from : line.to - 1; isOnLine(index); index += direction) {
    const last = fixes.kept.at(-1);
    if (last !== undefined && separation(points, last, index) === 0 && !(Math.abs(time[index] - time[last]) > 0)) {
      report("repeat", index, "The fix is repeated, and is left out.");
      continue;
    }
    const fault = last === undefined || follows(last, index) ? null : faultOf(last, index);
    if (last === undefined || !fault) {
      fixes.kept.push(index);
      continue;
    }
    const [kind, cause] = fault;
    const next = index + direction;
    const beforeLast = fixes.kept.at(-2);
    if (kind === "repeat" || !isOnLine(next) || follows(last, next)) {
      report(kind, index, `${cause}, and the reading is left out.`);
    } else if (kind === "time" && beforeLast !== undefined && follows(beforeLast, index)) {
      report(kind, last, "The time is later than those that follow, and the reading is left out.");
      fixes.kept.splice(-1, 1, index);
    } else if (beforeLast === undefined && follows(index, next)) {
      report(kind, last, `${cause} after the first reading, which is left out.`);
      fixes.kept[0] = index;
    } else {
      report(kind, index, `${cause}, and the line is broken there.`);
      fixes.kept.push(index);
      fixes.breaks.add(index);
    }
  }
  return fixes;
}
