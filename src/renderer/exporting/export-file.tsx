import { Download } from "lucide-react";
import { useState } from "react";
import type { Export, Request } from "../../shared/api.ts";
import {
  type ExportFormat,
  FILE_TYPES,
  type FileType,
  formatOfPath,
  holdsSeveralGrids,
  isGridFormat,
  OFFERS,
  type Offer,
} from "../../shared/domain/export-formats.ts";
import type { ReportFormat } from "../../shared/domain/report.ts";
import { act, notify } from "../state/notices.ts";
import { Button } from "../ui/button.tsx";
import { ask, Dialog, type Finish } from "../ui/dialog.tsx";
import { type Choices, SelectField } from "../ui/fields.tsx";
import { chooseFile, fileNameOf, projectName } from "../ui/file-dialog.tsx";

const SECTION_FILE = { description: "talwani2d model", extensions: ["txt"] };

const FORMAT_HINTS: Record<ExportFormat, string> = {
  csv: "Every column, as plain text.",
  xlsx: "Every column, on one sheet.",
  geojson: "Every column, on points or block outlines, for web maps.",
  geopackage: "Every column, on points or block outlines, for QGIS or ArcGIS.",
  netcdf: "Grids by the CF conventions, for GMT, GDAL or xarray.",
  geotiff: "One grid, for a GIS.",
  gravsoft: "One grid, as text. Unknown values are 9999.",
  png: "A picture, for slides and letters.",
  svg: "Lines and text stay sharp and can be edited. A map's face is a picture within it.",
};

interface Options<Format extends ExportFormat> {
  title: string;
  formats: readonly Format[];
  quantities?: Offer["quantities"];
}

interface Choice<Format> {
  format: Format;
  quantity?: string;
}

function ExportDialog<Format extends ExportFormat>(props: Options<Format> & { finish: Finish<Choice<Format>> }) {
  const { title, formats, quantities = {}, finish } = props;
  const [format, setFormat] = useState(formats[0]);
  const [picked, setPicked] = useState<string>();
  const all: Choices<string | undefined> = holdsSeveralGrids(format) ? [[undefined, "All"]] : [];
  const grids = isGridFormat(format) ? [...all, ...Object.entries(quantities)] : [];
  const [quantity] = grids.find(([name]) => name === picked) ?? grids[0] ?? [];
  const choices = formats.map((each) => [each, FILE_TYPES[each].description] as const);
  return (
    <Dialog
      title={title}
      action={{ label: "Choose a file…", run: () => finish({ format, quantity }) }}
      onCancel={() => finish(null)}
    >
      <SelectField label="Format" value={format} choices={choices} onChange={setFormat} />
      {grids.length > 1 && <SelectField label="Quantity" value={quantity} choices={grids} onChange={setPicked} />}
      <p className="hint">{FORMAT_HINTS[format]}</p>
    </Dialog>
  );
}

function askForPath(title: string, stem: string, type: FileType): Promise<string | null> {
  return chooseFile({ mode: "save", title, ...type, suggestedName: `${projectName()}-${stem}.${type.extensions[0]}` });
}

/** Asks for a format and then for a file. An extension that names another of the formats overrules the choice. */
export async function askForDestination<Format extends ExportFormat>(stem: string, options: Options<Format>) {
  const choice = await ask<Choice<Format>>((finish) => <ExportDialog {...options} finish={finish} />);
  if (!choice) return null;
  const name = choice.quantity ? `${stem}-${choice.quantity}` : stem;
  const path = await askForPath(options.title, name, FILE_TYPES[choice.format]);
  if (path === null) return null;
  const format = formatOfPath(path, options.formats) ?? choice.format;
  return { path, format, quantity: isGridFormat(format) ? choice.quantity : undefined };
}

function announce(path: string): void {
  notify("done", `Exported ${fileNameOf(path)}.`);
}

export async function saveExport(request: Request<"exports.save">): Promise<void> {
  if (await act("exports.save", request)) announce(request.path);
}

export async function exportReport(format: ReportFormat): Promise<void> {
  const type = { description: `${format.toUpperCase()} report`, extensions: [format] };
  const path = await askForPath("Export the report", "report", type);
  if (path !== null && (await act("report.save", { path }))) announce(path);
}

type FileExport = Exclude<Export, { kind: "report" }>;

export async function exportFile(what: FileExport): Promise<void> {
  const noun = what.kind === "pointValues" ? "values" : what.kind;
  const title = `Export the ${noun}`;
  if (what.kind === "section") {
    const path = await askForPath(title, noun, SECTION_FILE);
    if (path !== null) await saveExport({ what, path });
    return;
  }
  const offer: Offer = OFFERS[what.kind];
  const destination = await askForDestination(noun, { title, ...offer });
  if (!destination) return;
  const { path, ...encoding } = destination;
  await saveExport({ what, path, encoding });
}

export function ExportButton({ what, noun, disabled }: { what: FileExport; noun: string; disabled?: boolean }) {
  return (
    <Button icon={Download} disabled={disabled} onClick={() => exportFile(what)}>
      Export {noun}…
    </Button>
  );
}
