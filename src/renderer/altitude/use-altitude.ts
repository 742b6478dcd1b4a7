import type { Request } from "../../shared/api.ts";
import { altitudeOf } from "../../shared/domain/altitude.ts";
import { act } from "../state/notices.ts";
import { useContents, useSnapshot } from "../state/session.ts";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";

export function useAltitudeOptions() {
  return [altitudeOf(useContents()), (changes: Request<"altitude.update">) => act("altitude.update", changes)] as const;
}

export function useAltitude<Name extends `altitude.${"field" | "points" | "budget" | "plan"}`>(name: Name) {
  return useAwaitedAnswer(name, {} as Request<Name>, useSnapshot().fingerprints.altitude);
}
