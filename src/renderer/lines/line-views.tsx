import { type MouseEvent, useMemo } from "react";
import type { Plot } from "../../shared/domain/plot.ts";
import type { LineProfile, SurveyResult } from "../../shared/domain/survey-results.ts";
import { PLOT_MARGINS } from "../../shared/present/figure.ts";
import type { TextTable } from "../../shared/present/text-table.ts";
import { PlotView } from "../plots/plot-view.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Placeholder } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { pickLine, type SurveyProps, usePick, useProfile } from "./survey-context.ts";
import { TrackMap } from "./track-map.tsx";

/** A table with a row for each line, which follows and sets the picked one. */
export function LineTable({ result, table }: { result: SurveyResult; table: TextTable }) {
  return (
    <PlainTable table={table} selected={String(usePick({ result }).line)} onSelect={([id]) => pickLine(Number(id))} />
  );
}

export function LineChoice({ result }: { result: SurveyResult }) {
  const choices = result.lines.map(({ name }, index) => [index, name] as const);
  return (
    <SelectField label="Line" value={usePick({ result }).line} choices={choices} onChange={(line) => pickLine(line)} />
  );
}

function distanceAt({ x: { range } }: Plot, { clientX, currentTarget }: MouseEvent): number {
  const { left, width } = currentTarget.getBoundingClientRect();
  const share = (clientX - left - PLOT_MARGINS.l) / (width - PLOT_MARGINS.l - PLOT_MARGINS.r);
  return range[0] + share * (range[1] - range[0]);
}

/** The picked line's plots, stacked, beside the map. A click in either marks the place in both. */
export function LinkedProfiles({
  plotsOf,
  ...props
}: SurveyProps & { plotsOf(profile: LineProfile, unit: string): Plot[] }) {
  const { survey, result } = props;
  const { line, distance } = usePick(props);
  const profile = useProfile(props);
  const plots = useMemo(
    () =>
      (profile ? plotsOf(profile, result.unit) : []).map((plot) => ({
        ...plot,
        dividers: distance === null ? [] : [distance],
      })),
    [profile, plotsOf, result.unit, distance],
  );
  return (
    <div className="columns plots-and-map">
      <div className="stack even">
        {plots.map((plot) => (
          <PlotView key={plot.title} plot={plot} subject={`${survey.name}, line ${result.lines[line].name}`}>
            {/* biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: it only marks a place that is in view */}
            <div className="plot-marker" onClick={(event) => pickLine(line, distanceAt(plot, event))} />
          </PlotView>
        ))}
        {profile && plots.length === 0 && <Placeholder>This line has nothing to plot here.</Placeholder>}
      </div>
      <TrackMap result={result} profile={profile} />
    </div>
  );
}
