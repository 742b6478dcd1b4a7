import type { Plot } from "../../shared/domain/plot.ts";
import { PlotView } from "./plot-view.tsx";

/** Plots side by side, or one above another. Pass memoised ones. */
export function PlotColumns({ plots, subject, isStacked }: { plots: Plot[]; subject: string; isStacked?: boolean }) {
  return (
    <div className={isStacked ? "stack even fill" : "columns"}>
      {plots.map((plot) => (
        <PlotView key={plot.title} plot={plot} subject={subject} />
      ))}
    </div>
  );
}
