import type { ProjectContents } from "../../../shared/domain/records.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import { keptRows } from "../loading.ts";
import { type HandlersOf, withChanges } from "../workbench.ts";

/** Verdicts name rows of a source, so they go when its rows do. */
export function forgetVerdicts(edit: Edit, contents: ProjectContents, sourceId: string): void {
  for (const collection of ["rejections", "keeps"] as const) {
    for (const { id } of contents[collection]) {
      if (id.startsWith(`${sourceId}/`)) edit.remove(collection, id);
    }
  }
}

export const stationHandlers: HandlersOf<"stations"> = {
  async "stations.screen"(limits, { project, derived, jobs }) {
    const contents = project.contents();
    const { stations } = await derived.stations(contents);
    const ids = keptRows(contents).flatMap(({ source, rows }) => Array.from(rows, (row) => `${source.id}/${row}`));
    const suspects = await jobs.run("Screening stations", "screen", { ...limits, stations });
    return suspects.map((suspect) => ({ ...suspect, id: ids[suspect.index] }));
  },

  "stations.reject": ({ rejections }, workbench) =>
    workbench.edit(`Reject ${countOf(rejections.length, "station")}`, (edit) => {
      for (const rejection of rejections) {
        edit.remove("keeps", rejection.id);
        edit.put("rejections", rejection);
      }
    }),

  "stations.keep": ({ keeps }, workbench) =>
    workbench.edit(`Keep ${countOf(keeps.length, "station")}`, (edit) => {
      for (const keep of keeps) {
        edit.remove("rejections", keep.id);
        edit.put("keeps", keep);
      }
    }),

  "stations.restore": ({ ids }, workbench) =>
    workbench.edit(`Restore ${countOf(ids.length, "station")}`, (edit) => {
      for (const id of ids) {
        edit.remove("rejections", id);
        edit.remove("keeps", id);
      }
    }),

  async "stations.reduced"(_, { project, derived }) {
    const { stations, warnings } = await derived.stations(project.contents());
    return { stations, warnings };
  },

  "stations.terms": (_, { project, derived }) => derived.reductions(project.contents()),

  "stations.setReductions"(request, workbench) {
    const { settings } = workbench.project.contents();
    const reductions = withChanges(settings.reductions, request);
    workbench.edit("Change the reductions", (edit) => edit.put("settings", { ...settings, reductions }));
  },
};
