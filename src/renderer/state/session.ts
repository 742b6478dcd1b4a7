import { create } from "zustand";
import type { Job, ProjectSnapshot, Response } from "../../shared/api.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import { bridge, call } from "./host.ts";
import { act, describeError } from "./notices.ts";
import { replaceEqualDeep } from "./sharing.ts";
import { useView } from "./view.ts";

/** The last value that arrived. It stays on show while its successor is computed. */
export interface Computed<Value> {
  value: Value | null;
  /** Of the inputs that the value belongs to. */
  fingerprint: string | null;
  /** Why the value for the present inputs could not be had. */
  failure: string | null;
}

/** The page's copy of what the main process holds. Only this file writes to it. */
interface SessionState {
  isReady: boolean;
  snapshot: ProjectSnapshot | null;
  jobs: Job[];
  stations: Computed<Response<"stations.reduced">>;
  nogap: Computed<NogapResult>;
}

const NOTHING_YET = { value: null, fingerprint: null, failure: null };

export const useSession = create<SessionState>(() => ({
  isReady: false,
  snapshot: null,
  jobs: [],
  stations: NOTHING_YET,
  nogap: NOTHING_YET,
}));

const FETCHERS = { stations: () => call("stations.reduced", {}), nogap: () => call("nogap.result", {}) };
type Stage = keyof typeof FETCHERS;
const latestRequest = { stations: 0, nogap: 0 };

export async function recompute(stage: Stage): Promise<void> {
  const request = ++latestRequest[stage];
  const fingerprint = useSession.getState().snapshot?.fingerprints[stage];
  if (fingerprint === undefined) return;
  const update = (change: object) => {
    if (request === latestRequest[stage]) useSession.setState((state) => ({ [stage]: { ...state[stage], ...change } }));
  };
  update({ failure: null });
  try {
    update({ value: await FETCHERS[stage](), fingerprint });
  } catch (error) {
    update({ failure: describeError(error) });
  }
}

function receive(next: ProjectSnapshot | null): void {
  const previous = useSession.getState().snapshot;
  const isOtherProject = next?.path !== previous?.path;
  if (isOtherProject) {
    useSession.setState({ stations: NOTHING_YET, nogap: NOTHING_YET });
    const lastStep = next?.visitedSteps.nogap?.at(-1) ?? 1;
    useView.setState({ ...useView.getInitialState(), nogapStep: lastStep });
  }
  useSession.setState({ isReady: true, snapshot: replaceEqualDeep(previous, next) });
  for (const stage of ["stations", "nogap"] as const) {
    if (isOtherProject || next?.fingerprints[stage] !== previous?.fingerprints[stage]) void recompute(stage);
  }
}

export function followSession(): void {
  bridge.listen((event) => {
    if (event.type === "project") receive(event.snapshot);
    if (event.type === "jobs") useSession.setState({ jobs: event.jobs });
  });
  void act("project.snapshot", {}).then((outcome) => useSession.getState().isReady || receive(outcome?.answer ?? null));
}

/** For components that are shown only while a project is open. */
export function useSnapshot(): ProjectSnapshot {
  const snapshot = useSession((state) => state.snapshot);
  if (!snapshot) throw new Error("No project is open.");
  return snapshot;
}

export function useContents(): ProjectContents {
  return useSnapshot().contents;
}

export function useResult(): NogapResult | null {
  return useSession((state) => state.nogap.value);
}
