import { ImageDown } from "lucide-react";
import { IMAGE_FORMATS } from "../../shared/domain/export-formats.ts";
import { describeError, notify } from "../state/notices.ts";
import { IconButton } from "../ui/button.tsx";
import { useTheme } from "../ui/use-theme.ts";
import { askForDestination, saveExport } from "./export-file.tsx";
import { drawingFigure } from "./figures.tsx";
import { type Figure, pngOf, svgOf } from "./image-file.tsx";

type Draw = (button: Element) => Figure | Promise<Figure>;

async function exportImage(noun: string, draw: () => Figure | Promise<Figure>): Promise<void> {
  const destination = await askForDestination(noun, { title: `Export the ${noun}`, formats: IMAGE_FORMATS });
  if (!destination) return;
  const figure = await draw();
  const bytes = destination.format === "png" ? await pngOf(figure) : new TextEncoder().encode(svgOf(figure).text);
  await saveExport({ what: { kind: "image", format: destination.format, bytes }, path: destination.path });
}

export function ExportImageButton({ noun, draw }: { noun: string; draw: Draw }) {
  const run = (button: Element) =>
    exportImage(noun, () => draw(button)).catch((error) => notify("error", describeError(error)));
  return <IconButton icon={ImageDown} label={`Export this ${noun}`} onClick={(event) => run(event.currentTarget)} />;
}

/** For the header of a panel that holds one SVG drawing. */
export function ExportDrawingButton({ noun, title }: { noun: string; title: string }) {
  const theme = useTheme();
  const draw: Draw = (button) => {
    const drawing = button.closest(".panel")?.querySelector<SVGSVGElement>("svg[aria-label]");
    if (!drawing) throw new Error("The panel holds no drawing.");
    return drawingFigure(drawing, title, theme);
  };
  return (
    <>
      <span className="spacer" />
      <ExportImageButton noun={noun} draw={draw} />
    </>
  );
}
