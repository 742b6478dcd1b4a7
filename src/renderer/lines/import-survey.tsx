import { useState } from "react";
import type { Survey } from "../../shared/domain/survey.ts";
import { LINE_EXTENSIONS, TABLE_EXTENSIONS, type TableOptions, type TablePreview } from "../../shared/domain/tables.ts";
import { countOf, inNaturalOrder } from "../../shared/text.ts";
import { previewTable } from "../data/importing.tsx";
import { TableDialog } from "../data/table-dialog.tsx";
import { call } from "../state/host.ts";
import { notify } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { ask } from "../ui/dialog.tsx";
import { Checkbox, type Choices, SelectField } from "../ui/fields.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";

type Quantity = Survey["quantity"];

const QUANTITY_NAMES: Record<Quantity, string> = { gravity: "gravity, mGal", magnetic: "magnetic field, nT" };
const SKIPPING: TableOptions = { skipBadRows: true };

/** `into` is a survey to add the lines to. */
export async function importSurvey(into?: string): Promise<void> {
  const title = into ? "Add survey lines" : "Import survey lines";
  const description = "Ship or aircraft lines";
  const path = await chooseFile({ mode: "open", title, description, extensions: LINE_EXTENSIONS });
  if (path !== null) await importSurveyFrom([path], into, await filesLike(path));
}

/** `alike` are the files that the analyst may take instead of `paths`. */
export async function importSurveyFrom(paths: string[], into?: string, alike: string[] = []): Promise<void> {
  await ask((finish) => <SurveyDialog paths={paths} alike={alike} into={into} close={() => finish(null)} />);
}

export async function importBase(id: string): Promise<void> {
  const title = "Import a base station's record";
  const path = await chooseFile({ mode: "open", title, description: "Time and field", extensions: TABLE_EXTENSIONS });
  if (path === null) return;
  const onImport = async (options: TableOptions) => {
    const { count, warnings } = await call("surveys.importBase", { id, path, options });
    notify("done", [`Imported ${countOf(count, "reading")}.`, ...warnings.slice(-1)].join(" "));
  };
  await previewTable(path, "base", onImport, SKIPPING);
}

function extensionOf(name: string): string {
  return /\.[^.]+(\.gz)?$/.exec(name.toLowerCase())?.[0] ?? "";
}

/** The files in its folder that have its extension, itself among them. */
async function filesLike(path: string): Promise<string[]> {
  const name = fileNameOf(path);
  const folder = path.slice(0, -name.length);
  const listing = await call("files.list", { path: folder || undefined }).catch(() => null);
  return (listing?.entries ?? [])
    .filter(
      (entry) => !entry.isFolder && extensionOf(entry.name) === extensionOf(name) && !/^read_?me/i.test(entry.name),
    )
    .map((entry) => folder + entry.name)
    .sort(inNaturalOrder);
}

interface SurveyDialogProps {
  paths: string[];
  alike: string[];
  into: string | undefined;
  close(): void;
}

function SurveyDialog({ paths: given, alike, into, close }: SurveyDialogProps) {
  const target = useSession(({ snapshot }) => snapshot?.contents.surveys.find(({ id }) => id === into));
  const [quantity, setQuantity] = useState<Quantity>();
  const [takesAll, setTakesAll] = useState(false);
  const paths = takesAll ? alike : given;

  const onImport = async (options: TableOptions) => {
    const { count } = await call("surveys.import", { paths, options, quantity, into });
    notify("done", `Imported ${countOf(count, "reading")} as survey lines.`);
  };
  const renderChoices = (preview: TablePreview | null | undefined) => {
    const guess = quantity ? undefined : preview?.quantity;
    const usual = target ? "as in the survey" : guess && `${QUANTITY_NAMES[guess]} (guessed)`;
    const choices: Choices<Quantity | undefined> = [
      [undefined, usual ?? "guess"],
      ["gravity", QUANTITY_NAMES.gravity],
      ["magnetic", QUANTITY_NAMES.magnetic],
    ];
    return (
      <div className="row bottom">
        <SelectField label="The lines hold" value={quantity} choices={choices} onChange={setQuantity} />
        {alike.length > 1 && (
          <Checkbox
            label={`Take all ${alike.length} ${extensionOf(fileNameOf(given[0]))} files in this folder`}
            checked={takesAll}
            onChange={setTakesAll}
          />
        )}
        {paths.length > 1 && <span className="hint">The first of {paths.length} files is shown.</span>}
      </div>
    );
  };
  return (
    <TableDialog
      path={paths[0]}
      kind="lines"
      given={SKIPPING}
      survey={{ alongWith: paths.slice(1), quantity }}
      renderChoices={renderChoices}
      onImport={onImport}
      close={close}
    />
  );
}
