import { RADIANS } from "../../../shared/domain/sphere.ts";
import { separation } from "./course.ts";

/** The course is judged over this many readings each way, so that the scatter of the fixes makes no turn. */
const REACH = 6;

/** Degrees between the directions from one reading to a second, and from that to a third. */
function turnAt(points: Float64Array, before: number, at: number, after: number): number {
  const [first, second] = [separation(points, before, at), separation(points, at, after)];
  const cosine = (separation(points, before, after) ** 2 - first ** 2 - second ** 2) / (2 * first * second);
  return Math.acos(Math.min(Math.max(cosine, -1), 1)) / RADIANS || 0;
}

/**
 * Cuts a run of readings where the course changes by more than so many degrees, at the sharpest place of each turn.
 */
export function splitAtTurns(points: Float64Array, run: number[], degrees: number): number[][] {
  const turns = run.map((index, place) =>
    place < 2 || place > run.length - 3
      ? 0
      : turnAt(points, run[Math.max(place - REACH, 0)], index, run[Math.min(place + REACH, run.length - 1)]),
  );
  const cuts = [0];
  let sharpest = -1;
  for (const [place, turn] of turns.entries()) {
    if (turn > degrees && (sharpest < 0 || turn > turns[sharpest])) sharpest = place;
    if (turn > degrees || sharpest < 0) continue;
    cuts.push(sharpest);
    sharpest = -1;
  }
  return cuts.map((cut, leg) => run.slice(cut, cuts[leg + 1]));
}
