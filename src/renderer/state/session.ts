import { useEffect } from "react";
import { create } from "zustand";
import type { Job, ProjectSnapshot, Response } from "../../shared/api.ts";
import type { GeologyResult } from "../../shared/domain/geology.ts";
import type { ResultOf } from "../../shared/domain/method-results.ts";
import type { MethodName } from "../../shared/domain/methods.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import { bridge, call } from "./host.ts";
import { act, describeError, dismissErrors } from "./notices.ts";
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

type Values = { stations: Response<"stations.reduced">; geology: GeologyResult } & {
  [Name in MethodName]: ResultOf<Name>;
};
export type Stage = keyof Values;

/** The page's copy of what the main process holds. Only this file writes to it. */
interface SessionState {
  isReady: boolean;
  snapshot: ProjectSnapshot | null;
  jobs: Job[];
  computed: { [Name in Stage]?: Computed<Values[Name]> };
  /** The stages that are kept up to date: those that every map needs, and one entry for each user of another. */
  wanted: Stage[];
}

const NOTHING_YET = { value: null, fingerprint: null, failure: null };

export const useSession = create<SessionState>(() => ({
  isReady: false,
  snapshot: null,
  jobs: [],
  computed: {},
  wanted: ["stations", "nogap"],
}));

/** More would not show on a screen, and a page cannot scroll a longer table. */
const MOST_STATIONS_SHOWN = 1_000_000;

function fetchStage(stage: Stage) {
  if (stage === "stations") return call("stations.reduced", { most: MOST_STATIONS_SHOWN });
  return stage === "geology" ? call("geology.result", {}) : call("methods.result", { method: stage });
}

/** For each stage, the last request: its answer alone counts. */
const requests = new Map<Stage, { fingerprint: string }>();

async function refresh(stage: Stage): Promise<void> {
  const fingerprint = useSession.getState().snapshot?.fingerprints[stage];
  if (fingerprint === undefined || fingerprint === requests.get(stage)?.fingerprint) return;
  const request = { fingerprint };
  requests.set(stage, request);
  const update = (change: object) => {
    if (requests.get(stage) !== request) return;
    useSession.setState(({ computed }) => ({
      computed: { ...computed, [stage]: { ...NOTHING_YET, ...computed[stage], ...change } },
    }));
  };
  update({ failure: null });
  try {
    update({ value: await fetchStage(stage), fingerprint });
  } catch (error) {
    update({ failure: describeError(error) });
  }
}

export function recomputeAll(): void {
  requests.clear();
  for (const stage of useSession.getState().wanted) void refresh(stage);
}

function receive(next: ProjectSnapshot | null): void {
  const { snapshot: previous, wanted } = useSession.getState();
  if (next?.path !== previous?.path) {
    requests.clear();
    useSession.setState({ computed: {} });
    const steps = Object.fromEntries(
      Object.entries(next?.visitedSteps ?? {}).map(([guide, visited]) => [guide, visited.at(-1)]),
    );
    useView.setState({ ...useView.getInitialState(), steps });
  }
  const snapshot = replaceEqualDeep(previous, next);
  if (snapshot?.contents !== previous?.contents) dismissErrors();
  useSession.setState({ isReady: true, snapshot });
  for (const stage of wanted) void refresh(stage);
}

/** A stage's last value, which is kept up to date for as long as the component is on show. */
export function useComputed<Name extends Stage>(stage: Name): Computed<Values[Name]> {
  useEffect(() => {
    useSession.setState(({ wanted }) => ({ wanted: [...wanted, stage] }));
    void refresh(stage);
    return () => useSession.setState(({ wanted }) => ({ wanted: wanted.toSpliced(wanted.lastIndexOf(stage), 1) }));
  }, [stage]);
  return useSession((state) => state.computed[stage]) ?? NOTHING_YET;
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
  return useSession((state) => state.computed.nogap?.value ?? null);
}
