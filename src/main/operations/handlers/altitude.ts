import { type AltitudeField, type AltitudeOptions, altitudeOf } from "../../../shared/domain/altitude.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { ProjectContents } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import { fingerprintsOf } from "../fingerprints.ts";
import { loadGrid, loadStations } from "../loading.ts";
import type { AltitudeInput } from "../tasks/altitude.ts";
import { findRecord, type HandlersOf, type Workbench, withChanges } from "../workbench.ts";
import { namesOfChanges } from "./labels.ts";

const MOST_MAPPED_A_SIDE = 400;

const OPTION_NAMES: Record<Exclude<keyof AltitudeOptions, "id">, string> = {
  gridId: "what is continued",
  errorGridId: "the grid of errors",
  areMeans: "what the grid holds",
  level: "the level of the data",
  height: "the height",
  method: "the method of continuation",
  filling: "the filling of empty blocks",
  covariance: "the covariance for altitude",
  errorCorrelation: "the correlation of errors",
  stationSpacing: "the station spacing",
  surveyRadius: "the survey radius",
  wantedError: "the wanted accuracy",
  points: "the points at altitude",
  flightLine: "the flight line",
};

/** The options that every answer depends on. */
const ALWAYS_HEEDED = [
  "gridId",
  "errorGridId",
  "areMeans",
  "level",
  "height",
  "method",
  "filling",
  "covariance",
  "errorCorrelation",
] as const;

async function sourceOf(contents: ProjectContents, { project, derived }: Workbench): Promise<AltitudeInput["source"]> {
  const { gridId, errorGridId } = altitudeOf(contents);
  const load = (id: string) => loadGrid(project, findRecord(contents.grids, id, "grid"));
  if (gridId !== null) return { values: load(gridId), errors: errorGridId === null ? null : load(errorGridId) };
  const result = await derived.result(contents, contents.settings.method);
  if (!result) throw new InputError("There is nothing to continue yet. Import stations, block means or a grid.");
  const collocated =
    "fit" in result && result.method === "auto" ? result : await derived.result(contents, "collocation");
  const fit = collocated?.method === "auto" || collocated?.method === "collocation" ? collocated.fit : null;
  const { density } = contents.settings.conventions;
  return { result, components: fit?.model.components ?? null, density, plate: plateGradient(density) };
}

async function inputOf(contents: ProjectContents, workbench: Workbench): Promise<AltitudeInput> {
  const source = await sourceOf(contents, workbench);
  const elevations = await workbench.derived.elevationGrid(contents);
  return { options: altitudeOf(contents), source, elevations };
}

/** Each answer is kept until the data change, or an option that it heeds. */
function kept<Value>(
  workbench: Workbench,
  name: string,
  heeded: (keyof AltitudeOptions)[],
  compute: (input: AltitudeInput) => Promise<Value>,
): Promise<Value> {
  const contents = workbench.project.contents();
  const options = altitudeOf(contents);

  const fingerprint =
    fingerprintsOf(contents).ground + JSON.stringify([...ALWAYS_HEEDED, ...heeded].map((key) => options[key]));
  return workbench.derived.remember(name, fingerprint, async () => compute(await inputOf(contents, workbench)));
}

export function wholeField(workbench: Workbench): Promise<AltitudeField> {
  return kept(workbench, "altitudeField", [], (input) =>
    workbench.jobs.run("Continuing upwards", "altitudeField", input),
  );
}

function thinned(field: AltitudeField): AltitudeField {
  const { columns, rows, longitudeStep, latitudeStep } = field.geometry;
  const stride = Math.ceil(Math.max(columns, rows) / MOST_MAPPED_A_SIDE);
  const thin = <Values extends Float32Array | Uint8Array>(values: Values) =>
    values.filter((_, node) => (node % columns) % stride === 0 && Math.floor(node / columns) % stride === 0) as Values;
  const geometry = {
    ...field.geometry,
    longitudeStep: stride * longitudeStep,
    latitudeStep: stride * latitudeStep,
    columns: Math.ceil(columns / stride),
    rows: Math.ceil(rows / stride),
  };
  const [below, values, errors] = [field.below, field.values, field.errors].map(thin);
  return { ...field, geometry, below, values, errors, flags: thin(field.flags) };
}

export const altitudeHandlers: HandlersOf<"altitude"> = {
  "altitude.update"(request, workbench) {
    const contents = workbench.project.contents();
    for (const id of [request.gridId, request.errorGridId]) if (id) findRecord(contents.grids, id, "grid");
    const [changed = "Altitude"] = namesOfChanges(OPTION_NAMES, request);
    workbench.edit(`Change ${changed}`, (edit) => edit.put("altitudes", withChanges(altitudeOf(contents), request)));
  },

  "altitude.field": async (_, workbench) => thinned(await wholeField(workbench)),

  "altitude.budget": (_, workbench) =>
    kept(workbench, "altitudeBudget", ["stationSpacing", "surveyRadius"], (input) =>
      workbench.jobs.run("Computing the error budget", "altitudeBudget", input),
    ),

  "altitude.plan": (_, workbench) =>
    kept(workbench, "surveyPlan", ["wantedError"], (input) =>
      workbench.jobs.run("Planning the survey", "surveyPlan", input),
    ),

  "altitude.points"(_, workbench) {
    const { project, derived, jobs } = workbench;
    const contents = project.contents();
    return derived.remember("altitudePoints", fingerprintsOf(contents).altitude, async () => {
      const flown = contents.sources
        .filter(({ use }) => use === "flight")
        .map((source) => {
          const stations = loadStations(project, { sources: [{ ...source, use: "data" }], rejections: [] });
          return { id: source.id, name: source.name, stations };
        });
      const input = {
        ...(await inputOf(contents, workbench)),
        flown,
        formula: contents.settings.conventions.normalGravity,
      };
      return jobs.run("Continuing to points", "altitudePoints", input);
    });
  },
};
