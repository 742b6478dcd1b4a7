import { useState } from "react";
import { InputError } from "../../shared/errors.ts";
import { inNaturalOrder } from "../../shared/text.ts";
import { importSurveyFrom } from "../lines/import-survey.tsx";
import { bridge, call } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { compareWith } from "../state/view.ts";
import { ask, Dialog, type Finish } from "../ui/dialog.tsx";
import { SelectField } from "../ui/fields.tsx";
import { GRID_EXTENSIONS, importGridFrom } from "./import-grid.tsx";
import { importModelFrom, importSourceFrom } from "./importing.tsx";
import { importOutlinesFrom } from "./outline-dialog.tsx";

const PART_BYTES = 16 * 1024 * 1024;
const LARGEST_COPY_BYTES = 2 * 1024 ** 3;
/** These go along with their shapefile. */
const COMPANIONS = ["dbf", "shx", "prj", "cpg", "sbn", "sbx", "qix"];

interface Use {
  label: string;
  /** It is offered first for these. */
  extensions?: string[];
  run(path: string): unknown;
}

/** It takes all the files that are left of a drop at once. */
const SURVEY_LINES: Use = {
  label: "Survey lines",
  extensions: ["mgd77", "m77t", "a77", "h77", "h77t", "xyg"],
  run: (path) => importSurveyFrom([path]),
};

const DATA_USES: Use[] = [
  { label: "Stations", run: (path) => importSourceFrom(path, "stations") },
  { label: "Block means", run: (path) => importSourceFrom(path, "means") },
  SURVEY_LINES,
  { label: "An elevation grid", extensions: GRID_EXTENSIONS, run: (path) => importGridFrom(path, "elevation") },
  { label: "A field, such as Moho depth", run: (path) => importGridFrom(path, "field") },
  { label: "A Bouguer map", run: (path) => importGridFrom(path, "bouguer") },
  { label: "A free-air map", run: (path) => importGridFrom(path, "free-air") },
  {
    label: "Provinces",
    extensions: ["geojson", "json", "shp", "kml", "kmz", "gmt"],
    run: (path) => importOutlinesFrom(path, "provinces"),
  },
  { label: "Geologic structures", run: (path) => importOutlinesFrom(path, "structures") },
  { label: "Airborne values, to compare at altitude", run: (path) => importSourceFrom(path, "stations", "flight") },
  { label: "A grid to continue to altitude", run: (path) => importGridFrom(path, "continued") },
  { label: "A satellite model", extensions: ["gfc"], run: importModelFrom },
];

const OPENING: Use = { label: "A project to open", run: (path) => act("project.open", { path }) };
const COMPARING: Use = { label: "A colleague's copy, to compare with this one", run: compareWith };

/** That of what is inside, for a packed file that is named after it. */
function extensionOf({ name }: File): string {
  return /\.([^.]+)(\.gz|\.zip)?$/.exec(name.toLowerCase())?.[1] ?? "";
}

async function pathOf(file: File, drop: string): Promise<string> {
  const known = bridge.pathOf?.(file);
  if (known) return known;
  if (file.size > LARGEST_COPY_BYTES)
    throw new InputError("it is over 2 GB. Use an Import button.", { file: file.name });
  for (let start = 0; ; start += PART_BYTES) {
    const part = await file
      .slice(start, start + PART_BYTES)
      .arrayBuffer()
      .catch(() => null);
    if (!part) throw new InputError("it cannot be read. Drop files, not folders.", { file: file.name });
    const { path } = await call("files.receive", { drop, name: file.name, bytes: new Uint8Array(part) });
    if (start + PART_BYTES >= file.size) return path;
  }
}

async function chooseUse(file: File): Promise<Use | null> {
  const isProject = extensionOf(file) === "isogal";
  if (useSession.getState().snapshot) {
    const uses = isProject ? [COMPARING, OPENING] : DATA_USES;
    return ask<Use>((finish) => <UseDialog file={file} uses={uses} finish={finish} />);
  }
  if (isProject) return OPENING;
  throw new InputError(`Make or open a project first, and then drop ${file.name} on it.`);
}

/** Asks what each file is, and then shows the same preview as its Import button would. */
export async function takeUpDropped(files: File[]): Promise<void> {
  const drop = crypto.randomUUID();
  const companions = files.filter((file) => COMPANIONS.includes(extensionOf(file)));
  if (companions.length === files.length) throw new InputError("Drop the .shp file together with its companions.");
  for (const companion of companions) await pathOf(companion, drop);
  const data = files.filter((file) => !companions.includes(file));
  for (const [index, file] of data.entries()) {
    const use = await chooseUse(file);
    if (use === SURVEY_LINES) {
      const paths: string[] = [];
      for (const each of data.slice(index)) paths.push(await pathOf(each, drop));
      return importSurveyFrom(paths.sort(inNaturalOrder));
    }
    if (use) await use.run(await pathOf(file, drop));
  }
}

function UseDialog({ file, uses, finish }: { file: File; uses: Use[]; finish: Finish<Use> }) {
  const [use, setUse] = useState(uses.find(({ extensions }) => extensions?.includes(extensionOf(file))) ?? uses[0]);
  return (
    <Dialog title={file.name} action={{ label: "Go on", run: () => finish(use) }} onCancel={() => finish(null)}>
      <SelectField
        label="What does it hold?"
        value={use}
        choices={uses.map((each) => [each, each.label])}
        onChange={setUse}
      />
    </Dialog>
  );
}
