import type { ProjectContents } from "../../../shared/domain/records.ts";
import { createStationNamer, stationSources } from "../../../shared/domain/station-sources.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import { everyNth, mapColumns } from "../../science/columns.ts";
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
    const idOf = createStationNamer(stationSources(contents));
    const suspects = await jobs.run("Screening stations", "screen", { ...limits, stations });
    return suspects.map((suspect) => ({ ...suspect, id: idOf(suspect.index) }));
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

  // Both answer with copies, as shared memory cannot be sent to a window.
  async "stations.reduced"({ most = Infinity }, { project, derived }) {
    const { stations, warnings } = await derived.stations(project.contents());
    const count = stations.height.length;
    const stride = Math.ceil(count / most) || 1;
    return { stations: mapColumns(stations, (column) => everyNth(column, stride)), count, warnings };
  },

  async "stations.terms"(_, { project, derived }) {
    const { stations, terms, warnings } = await derived.reductions(project.contents());
    return { stations: mapColumns(stations, (column) => column.slice()), terms, warnings };
  },

  async "stations.supportedBlockSize"(_, { project, derived, jobs }) {
    const { stations } = await derived.stations(project.contents());
    return jobs.run("Measuring the stations' spacing", "supportedSize", { stations });
  },

  "stations.setReductions"(request, workbench) {
    const { settings } = workbench.project.contents();
    const reductions = withChanges(settings.reductions, request);
    workbench.edit("Change the reductions", (edit) => edit.put("settings", { ...settings, reductions }));
  },
};
