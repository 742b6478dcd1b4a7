import { useEffect, useRef, useState } from "react";
import type { ProfileCurves, ProfileResult } from "../../shared/domain/gain.ts";
import type { Section } from "../../shared/domain/section.ts";
import { call } from "../state/host.ts";

type Job = () => Promise<void>;

/** The curves of a section as it is being dragged. One request is under way at a time, and the newest section goes next. */
export function useLiveCurves(section: Section, { length, stations, curves: stored }: ProfileResult): ProfileCurves {
  const [live, setLive] = useState<{ curves: ProfileCurves; stationCount: number } | null>(null);
  const queue = useRef<{ isBusy: boolean; next: Job | null }>({ isBusy: false, next: null });
  useEffect(() => {
    const state = queue.current;
    state.next = () =>
      call("sections.curves", {
        section,
        length,
        stations: stations.map(({ distance, bouguer }) => ({ distance, bouguer })),
      }).then(
        (curves) => setLive({ curves, stationCount: stations.length }),
        // The edit itself reports what is wrong with a section; until then the last curves stay.
        () => {},
      );
    if (state.isBusy) return;
    state.isBusy = true;
    void (async () => {
      for (let job: Job | null = state.next; job; job = state.next) {
        state.next = null;
        await job();
      }
      state.isBusy = false;
    })();
  }, [section, length, stations]);
  return live?.stationCount === stations.length ? live.curves : stored;
}
