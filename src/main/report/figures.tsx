import type { Plot } from "../../shared/domain/plot.ts";
import { PlotDrawing, PlotKey } from "../../shared/present/plot-drawing.tsx";
import { LIGHT_THEME } from "../../shared/present/theme.ts";

interface PlotFigureProps {
  plot: Plot;
  width: number;
  caption?: string;
  hasKey?: boolean;
}

export function PlotFigure({ plot, width, caption = plot.title, hasKey }: PlotFigureProps) {
  return (
    <figure>
      <PlotDrawing plot={plot} theme={LIGHT_THEME} width={width} height={250} />
      {hasKey && <PlotKey plot={plot} theme={LIGHT_THEME} />}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

/** Two abreast, each with its key. `subject` goes before each caption. */
export function Figures({ plots, subject }: { plots: Plot[]; subject?: string }) {
  return (
    <div className="figures">
      {plots.map((plot, index) => (
        <PlotFigure
          key={index}
          plot={plot}
          width={460}
          caption={subject ? `${subject}. ${plot.title}` : plot.title}
          hasKey
        />
      ))}
    </div>
  );
}
