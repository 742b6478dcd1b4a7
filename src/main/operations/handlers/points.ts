import { MOST_POINTS, POINTS_ID, type PointPlaces, type PointValues } from "../../../shared/domain/points.ts";
import type { ImportedFile } from "../../../shared/domain/primitives.ts";
import { InputError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/text.ts";
import { fingerprintsOf } from "../fingerprints.ts";
import { loadPlaces } from "../loading.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

function addPoints(workbench: Workbench, label: string, added: PointPlaces, addedFiles: ImportedFile[]): void {
  const contents = workbench.project.contents();
  const earlier = loadPlaces(workbench.project, contents);
  const count = earlier.height.length + added.height.length;
  if (count > MOST_POINTS) {
    throw new InputError(`That makes ${formatCount(count)} points, and the limit is ${formatCount(MOST_POINTS)}.`);
  }
  const joined = (name: keyof PointPlaces) => Float64Array.from([...earlier[name], ...added[name]]);
  const columns = { longitude: joined("longitude"), latitude: joined("latitude"), height: joined("height") };
  const files = [...(contents.points[0]?.files ?? []), ...addedFiles];
  workbench.edit(label, (edit) =>
    edit.put("points", { id: POINTS_ID, count, files, arrays: edit.storeArrays(columns) }),
  );
}

export function pointValues({ project, derived, jobs }: Workbench): Promise<PointValues> {
  const contents = project.contents();
  return derived.remember("points", fingerprintsOf(contents).points, async () => {
    if (contents.points.length === 0) return { points: [], blunders: [], warnings: [] };
    const input = await derived.methodInput(contents);
    if (!input) throw new InputError("Import stations or block means first.");
    return jobs.run("Predicting at points", "atPoints", { ...input, places: loadPlaces(project, contents) });
  });
}

export const pointHandlers: HandlersOf<"points"> = {
  async "points.import"(request, workbench) {
    const { file, places, warnings } = await workbench.jobs.run("Importing", "readPointFile", request);
    addPoints(workbench, `Import points from ${file.name}`, places, [file]);
    return { count: places.height.length, warnings };
  },

  "points.add"({ position: [longitude, latitude], height = Number.NaN }, workbench) {
    const place = {
      longitude: Float64Array.of(longitude),
      latitude: Float64Array.of(latitude),
      height: Float64Array.of(height),
    };
    addPoints(workbench, "Add a point", place, []);
  },

  "points.clear": (_, workbench) => workbench.edit("Remove the points", (edit) => edit.remove("points", POINTS_ID)),

  "points.result": (_, workbench) => pointValues(workbench),
};
