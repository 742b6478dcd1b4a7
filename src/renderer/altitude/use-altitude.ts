import type { Request } from "../../shared/api.ts";
import { altitudeOf } from "../../shared/domain/altitude.ts";
import { useAwaiting } from "../state/awaiting.ts";
import { act } from "../state/notices.ts";
import { useContents, useSnapshot } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";

export function useAltitudeOptions() {
  return [altitudeOf(useContents()), (changes: Request<"altitude.update">) => act("altitude.update", changes)] as const;
}

export function useAltitude<Name extends `altitude.${"field" | "points" | "budget" | "plan"}`>(name: Name) {
  const answer = useAnswer(name, {} as Request<Name>, useSnapshot().fingerprints.altitude);
  useAwaiting(answer.isPending);
  // An earlier value stays, dimmed, so that the map keeps its view. An earlier complaint may no longer hold.
  return answer.isPending ? { ...answer, error: null } : answer;
}
