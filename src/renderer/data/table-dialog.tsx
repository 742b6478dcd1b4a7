import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { FileRequest } from "../../shared/bridge.ts";
import { BLOCK_SIZES, describeBlockSize } from "../../shared/domain/blocks.ts";
import {
  type ColumnRole,
  parseWidths,
  ROLES_OF_KIND,
  TABLE_EXTENSIONS,
  type TableKind,
  type TableOptions,
  type TablePreview,
} from "../../shared/domain/tables.ts";
import { countOf } from "../../shared/text.ts";
import { JobProgress } from "../shell/status-bar.tsx";
import { bridge } from "../state/host.ts";
import { notify } from "../state/notices.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox, type Choices, Select, SelectField, TextField } from "../ui/fields.tsx";
import { FileDialog, fileNameOf } from "../ui/file-dialog.tsx";
import { Message, Warnings } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";

const ROLE_NAMES: Record<ColumnRole, string> = {
  longitude: "Longitude",
  latitude: "Latitude",
  height: "Height",
  gravity: "Observed gravity",
  "free-air": "Free-air anomaly",
  bouguer: "Bouguer anomaly",
  error: "Standard error",
  time: "Time",
  line: "Line",
  value: "Value",
  eotvos: "Eötvös correction",
};

const ROW_NOUNS: Record<TableKind, string> = {
  stations: "station",
  means: "block mean",
  field: "point",
  lines: "reading",
  base: "reading",
};

type Setting = Exclude<keyof TableOptions, "columns" | "skipBadRows" | "widths" | "crs" | "geoid">;
interface SettingChoices {
  name: Setting;
  label: string;
  kinds?: TableKind[];
  choices: Choices<string>;
}

/** What the numbers mean. */
const MEANING_SETTINGS: SettingChoices[] = [
  {
    name: "heightUnit",
    label: "Height unit",
    kinds: ["stations", "means", "lines"],
    choices: [
      ["m", "metres"],
      ["ft", "feet"],
      ["km", "kilometres"],
    ],
  },
  {
    name: "heightDatum",
    label: "Heights are",
    kinds: ["stations", "means", "lines"],
    choices: [
      ["sea-level", "above sea level"],
      ["ellipsoid", "above the ellipsoid"],
      ["depth", "depths of the sea"],
    ],
  },
  {
    name: "gravityUnit",
    label: "Gravity unit",
    kinds: ["stations", "means", "lines"],
    choices: [
      ["mGal", "mGal"],
      ["Gal", "Gal"],
      ["uGal", "µGal"],
      ["um/s2", "µm/s²"],
      ["m/s2", "m/s²"],
    ],
  },
  {
    name: "gravityDatum",
    label: "Gravity datum",
    kinds: ["stations", "lines"],
    choices: [
      ["igsn71", "IGSN71 or absolute"],
      ["potsdam", "Potsdam (−14 mGal)"],
    ],
  },
  {
    name: "dateOrder",
    label: "Dates",
    kinds: ["lines", "base"],
    choices: [
      ["day-first", "day first"],
      ["month-first", "month first"],
    ],
  },
  {
    name: "blockSize",
    label: "Block size",
    kinds: ["means"],
    choices: BLOCK_SIZES.map((size) => [size, describeBlockSize(size)]),
  },
];

const ENCODINGS = [
  ...["utf-8", "utf-16le", "windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254"],
  ...["iso-8859-2", "koi8-r", "ibm866", "macintosh", "shift_jis", "euc-jp", "gb18030", "big5", "euc-kr"],
];

/** How the file is written. */
const FORM_SETTINGS: SettingChoices[] = [
  {
    name: "delimiter",
    label: "Delimiter",
    choices: [
      ["comma", "comma"],
      ["semicolon", "semicolon"],
      ["tab", "tab"],
      ["pipe", "bar"],
      ["space", "spaces"],
    ],
  },
  {
    name: "decimalMark",
    label: "Decimal mark",
    choices: [
      ["point", "point"],
      ["comma", "comma"],
    ],
  },
  {
    name: "encoding",
    label: "Encoding",
    choices: ENCODINGS.map((name) => [name, name]),
  },
];

interface TableDialogProps {
  path: string;
  kind: TableKind;
  /** What is known before the analyst says anything. */
  given?: TableOptions;
  /** For survey lines: the other files, and what the analyst says that they hold. */
  survey?: { alongWith: string[]; quantity: TablePreview["quantity"] };
  /** Further choices, shown above the rows. */
  renderChoices?(preview: TablePreview | null | undefined): ReactNode;
  /** Rejects if the import is refused. */
  onImport(options: TableOptions): Promise<unknown>;
  close(): void;
}

/** Shows how a table would be read, and lets the analyst correct each guess. */
export function TableDialog({ path, kind, given = {}, survey, renderChoices, onImport, close }: TableDialogProps) {
  // Only what the analyst has said, so that the rest is guessed afresh after each correction.
  const [options, setOptions] = useState(given);
  const [isChoosingGeoid, setIsChoosingGeoid] = useState(false);
  const { send, isSending, problem: refusal, setProblem: setRefusal } = useSending(close);
  const { value: preview, error, isPending } = useAnswer("tables.preview", { path, kind, options, ...survey });
  const problem = error ?? preview?.problem ?? refusal;

  const change = (changes: TableOptions) => {
    setRefusal(null);
    const makesOtherColumns = ["delimiter", "encoding", "widths", "sheet"].some((name) => name in changes);
    setOptions({ ...options, ...(makesOtherColumns && { columns: undefined }), ...changes });
  };
  const takeGeoid = (geoid: string | null) => {
    setIsChoosingGeoid(false);
    if (geoid) change({ geoid });
  };
  const chooseGeoid = () => bridge.chooseFile?.(GEOID_REQUEST).then(takeGeoid) ?? setIsChoosingGeoid(true);
  const run = () => send(onImport(options));
  const label = preview && !problem ? `Import ${countOf(preview.rowCount, ROW_NOUNS[kind])}` : "Import";
  const disabled = isPending || isSending || Boolean(error ?? preview?.problem);
  // Only one dialog can be open, so the file browser takes this one's place for a while.
  if (isChoosingGeoid) return <FileDialog request={GEOID_REQUEST} finish={takeGeoid} />;
  return (
    <Dialog wide title={`Import ${fileNameOf(path)}`} action={{ label, disabled, run }} onCancel={close}>
      <Settings kind={kind} options={options} preview={preview} change={change} chooseGeoid={chooseGeoid} />
      {renderChoices?.(preview)}
      <div className="preview">
        {preview && <PreviewTable preview={preview} kind={kind} onChange={(columns) => change({ columns })} />}
      </div>
      <div className="row">
        <Checkbox
          label="Skip rows that cannot be read, and list them"
          checked={options.skipBadRows ?? false}
          onChange={(skipBadRows) => change({ skipBadRows })}
        />
        <span className="spacer" />
        <JobProgress />
      </div>
      {problem && <Message kind="error">{problem}</Message>}
      <Warnings warnings={preview?.warnings ?? []} />
    </Dialog>
  );
}

interface SettingsProps {
  kind: TableKind;
  options: TableOptions;
  preview: TablePreview | null | undefined;
  change(changes: TableOptions): void;
  chooseGeoid(): void;
}

/** Enter settles the field. It must not also import with the options as they were. */
function keepEnterInField(event: KeyboardEvent): void {
  if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.preventDefault();
}

function Settings({ kind, options, preview, change, chooseGeoid }: SettingsProps) {
  const select = ({ name, label, kinds, choices }: SettingChoices) => {
    if (kinds && !kinds.includes(kind)) return null;
    const guess = options[name] ? undefined : preview?.options[name];
    const guessName = choices.find(([value]) => value === guess)?.[1] ?? guess;
    const all: Choices<string | undefined> = [[undefined, guessName ? `${guessName} (guessed)` : "guess"], ...choices];
    const onChange = (value: string | undefined) => change({ [name]: value });
    return <SelectField key={name} label={label} value={options[name]} choices={all} onChange={onChange} />;
  };
  const changeWidths = (text: string) => {
    const widths = parseWidths(text);
    if (widths || text.trim() === "") change({ widths });
    else notify("error", "Give the widths as two or more whole numbers, such as 6,10,10,8.");
  };
  const sheets = preview?.sheets;
  const isText = !preview || preview.options.encoding !== undefined || preview.columnNames.length === 0;
  return (
    <fieldset className="table-settings" onKeyDown={keepEnterInField}>
      <div className="row">
        {sheets && select({ name: "sheet", label: "Sheet", choices: sheets.map((name) => [name, name]) })}
        {FORM_SETTINGS.filter(({ name }) => isText || name === "decimalMark").map(select)}
        {isText && (
          <TextField
            label="Fixed widths"
            value={options.widths?.join(",") ?? ""}
            placeholder="such as 6,10,10,8"
            onCommit={changeWidths}
          />
        )}
        {kind !== "base" && (
          <TextField
            label="Coordinate system"
            value={options.crs ?? ""}
            placeholder={preview?.options.crs ?? "degrees, or EPSG, PROJ, WKT"}
            onCommit={(text) => change({ crs: text.trim() || undefined })}
          />
        )}
      </div>
      <div className="row meanings">{MEANING_SETTINGS.map(select)}</div>
      {(options.geoid || preview?.options.heightDatum === "ellipsoid") && (
        <div className="row">
          <Button onClick={chooseGeoid}>Geoid grid…</Button>
          <span className="hint">{options.geoid ? fileNameOf(options.geoid) : "None chosen"}</span>
          {options.geoid && <Button onClick={() => change({ geoid: undefined })}>Remove</Button>}
        </div>
      )}
    </fieldset>
  );
}

const GEOID_REQUEST: FileRequest = {
  mode: "open",
  title: "Choose a geoid grid",
  description: "Geoid heights in metres",
  extensions: ["nc", "grd", "tif", "gri", "gdf", "asc", ...TABLE_EXTENSIONS],
};

interface PreviewTableProps {
  preview: TablePreview;
  kind: TableKind;
  onChange(columns: TableOptions["columns"]): void;
}

function PreviewTable({ preview: { columnNames, rows, options }, kind, onChange }: PreviewTableProps) {
  const roles = ROLES_OF_KIND[kind];
  const roleOf = (name: string) => roles.find((role) => options.columns?.[role] === name) ?? null;
  const names = {
    ...ROLE_NAMES,
    ...(options.crs && { longitude: "Easting or longitude", latitude: "Northing or latitude" }),
  };
  const choices: Choices<ColumnRole | null> = [
    [null, "Not used"],
    ...roles.map((role) => [role, names[role]] as const),
  ];

  /** What is on show becomes the analyst's word. A column that loses its role takes the one given up, as in a swap. */
  function assign(name: string, role: ColumnRole | null) {
    const columns = Object.fromEntries(roles.map((each) => [each, options.columns?.[each] ?? null]));
    const givenUp = roleOf(name);
    if (givenUp) columns[givenUp] = role && columns[role];
    if (role) columns[role] = name;
    onChange(columns);
  }

  return (
    <table aria-label="First rows of the file">
      <thead>
        <tr>
          <th className="number">Line</th>
          {columnNames.map((name) => (
            <th key={name}>
              <Select
                aria-label={`Role of ${name}`}
                value={roleOf(name)}
                choices={choices}
                onChange={(role) => assign(name, role)}
              />
              <div>{name}</div>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ line, cells }) => (
          <tr key={line}>
            <td className="number hint">{line}</td>
            {columnNames.map((name, index) => (
              <td key={name} className={roleOf(name) ? undefined : "hint"}>
                {cells[index]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
