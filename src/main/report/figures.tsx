import type { Plot } from "../../shared/domain/plot.ts";
import { PlotDrawing, PlotKey } from "../../shared/present/plot-drawing.tsx";
import { LIGHT_THEME } from "../../shared/present/theme.ts";

interface PlotFigureProps {
  plot: Plot;
  width: number;
  caption?: string;
  /** Whose plot it is; goes before the caption. */
  subject?: string;
  hasKey?: boolean;
}

export function PlotFigure({ plot, width, caption = plot.title, subject, hasKey }: PlotFigureProps) {
  return (
    <figure>
      <PlotDrawing plot={plot} theme={LIGHT_THEME} width={width} height={250} />
      {hasKey && <PlotKey plot={plot} theme={LIGHT_THEME} />}
      <figcaption>
        {subject && (
          <>
            <bdi>{subject}</bdi>.{" "}
          </>
        )}
        <bdi>{caption}</bdi>
      </figcaption>
    </figure>
  );
}

/** Two abreast, each with its key. */
export function Figures({ plots, subject }: { plots: Plot[]; subject?: string }) {
  return (
    <div className="figures">
      {plots.map((plot, index) => (
        <PlotFigure key={index} plot={plot} width={460} subject={subject} hasKey />
      ))}
    </div>
  );
}
