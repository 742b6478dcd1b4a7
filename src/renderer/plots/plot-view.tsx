import { BookmarkPlus } from "lucide-react";
import type { PlotDatum, PlotlyHTMLElement } from "plotly.js";
import Plotly from "plotly.js-cartesian-dist-min";
import { type ReactNode, useEffect, useRef } from "react";
import type { Plot } from "../../shared/domain/plot.ts";
import { plotlyFigure } from "../../shared/present/figure.ts";
import { PlotKey } from "../../shared/present/plot-drawing.tsx";
import { ExportImageButton } from "../exporting/export-image.tsx";
import { plotFigure } from "../exporting/figures.tsx";
import { act, notify } from "../state/notices.ts";
import { extendsSelection, select, useView } from "../state/view.ts";
import { IconButton } from "../ui/button.tsx";
import { askForText } from "../ui/dialog.tsx";
import { useTheme } from "../ui/use-theme.ts";

const CONFIG = { displayModeBar: false, doubleClick: false, showAxisDragHandles: false, showTips: false } as const;

interface PlotViewProps {
  plot: Plot;
  /** Whose plot it is, for the caption if it is saved. */
  subject: string;
  /** Beside the title. */
  badge?: ReactNode;
  /** Leaves out the key, where one serves several plots. */
  bare?: boolean;
  /** Laid over the plot. */
  children?: ReactNode;
}

async function save(plot: Plot, subject: string): Promise<void> {
  const caption = await askForText({
    title: "Save this plot",
    explanation: "It is kept in the project as it looks now, and appears in the report.",
    label: "Caption",
    initial: `${subject}. ${plot.title}.`,
    action: "Save plot",
  });
  if (caption && (await act("plots.save", { plot, caption }))) notify("done", "The plot is saved.");
}

function blocksOf(points: Pick<PlotDatum, "customdata">[]): string[] {
  return points.flatMap(({ customdata }) => (Array.isArray(customdata) ? customdata : []));
}

/** Click a point or lasso several to select their blocks everywhere; Shift adds. */
export function PlotView({ plot, subject, badge, bare, children }: PlotViewProps) {
  const theme = useTheme();
  const selection = useView((view) => view.blocks);
  const element = useRef<HTMLDivElement>(null);
  const isExtending = useRef(false);

  useEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => target.checkVisibility() && Plotly.Plots.resize(target));
    void Plotly.newPlot(target, [], {}, CONFIG);
    // Plotly adds its event methods to the element as it starts to draw.
    const graph = target as unknown as PlotlyHTMLElement;
    graph.on("plotly_click", ({ points }) =>
      select("blocks", blocksOf(points), isExtending.current ? "toggle" : "replace"),
    );
    graph.on("plotly_selected", (event) => {
      // Redrawing clears Plotly's own selection, which it announces with no points and no shape.
      const isByHand = event && (event.lassoPoints || event.range);
      if (isByHand) select("blocks", blocksOf(event.points), isExtending.current ? "add" : "replace");
    });
    observer.observe(target);
    return () => {
      observer.disconnect();
      Plotly.purge(target);
    };
  }, []);

  useEffect(() => {
    const { data, layout } = plotlyFigure(plot, theme, selection);
    if (element.current) void Plotly.react(element.current, data, layout, CONFIG);
  }, [plot, theme, selection]);

  return (
    <section className="panel" aria-label={plot.title}>
      <header>
        <h2>{plot.title}</h2>
        {badge}
        <span className="spacer" />
        <ExportImageButton noun="plot" draw={() => plotFigure(plot, subject)} />
        <IconButton icon={BookmarkPlus} label="Save this plot" onClick={() => save(plot, subject)} />
      </header>
      <div className="plot">
        <div
          className="plot-canvas"
          ref={element}
          onPointerDownCapture={(event) => {
            isExtending.current = extendsSelection(event);
          }}
        />
        {children}
      </div>
      {!bare && <PlotKey plot={plot} theme={theme} />}
    </section>
  );
}
