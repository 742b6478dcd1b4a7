import { useState } from "react";
import { BLOCK_SIZES, describeBlockSize } from "../../shared/domain/blocks.ts";
import {
  type ColumnRole,
  ROLES_OF_KIND,
  type TableKind,
  type TableOptions,
  type TablePreview,
} from "../../shared/domain/tables.ts";
import { countOf } from "../../shared/text.ts";
import { JobProgress } from "../shell/status-bar.tsx";
import { describeError } from "../state/notices.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox, type Choices, Select, SelectField } from "../ui/fields.tsx";
import { fileNameOf } from "../ui/file-dialog.tsx";
import { Message, Warnings } from "../ui/layout.tsx";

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
};

const ROW_NOUNS: Record<TableKind, string> = { stations: "station", means: "block mean", field: "point" };

type Setting = Exclude<keyof TableOptions, "columns" | "skipBadRows">;
const SETTINGS: { name: Setting; label: string; kinds?: TableKind[]; choices: Choices<string> }[] = [
  {
    name: "heightUnit",
    label: "Height unit",
    kinds: ["stations", "means"],
    choices: [
      ["m", "metres"],
      ["ft", "feet"],
      ["km", "kilometres"],
    ],
  },
  {
    name: "gravityUnit",
    label: "Gravity unit",
    kinds: ["stations", "means"],
    choices: [
      ["mGal", "mGal"],
      ["Gal", "Gal"],
      ["uGal", "µGal"],
      ["um/s2", "µm/s²"],
      ["m/s2", "m/s²"],
    ],
  },
  {
    name: "blockSize",
    label: "Block size",
    kinds: ["means"],
    choices: BLOCK_SIZES.map((size) => [size, describeBlockSize(size)]),
  },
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
    choices: ["utf-8", "utf-16le", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gb18030"].map(
      (name) => [name, name],
    ),
  },
];

interface TableDialogProps {
  path: string;
  kind: TableKind;
  /** Rejects if the import is refused. */
  onImport(options: TableOptions): Promise<unknown>;
  close(): void;
}

/** Shows how a table would be read, and lets the analyst correct each guess. */
export function TableDialog({ path, kind, onImport, close }: TableDialogProps) {
  // Only what the analyst has said, so that the rest is guessed afresh after each correction.
  const [options, setOptions] = useState<TableOptions>({});
  const [isImporting, setIsImporting] = useState(false);
  const [refusal, setRefusal] = useState<string | null>(null);
  const { value: preview, error, isPending } = useAnswer("tables.preview", { path, kind, options });
  const problem = error ?? preview?.problem ?? refusal;

  const change = (changes: TableOptions) => {
    setRefusal(null);
    // Another delimiter or encoding makes other columns.
    setOptions({
      ...options,
      ...(("delimiter" in changes || "encoding" in changes) && { columns: undefined }),
      ...changes,
    });
  };
  const run = async () => {
    setIsImporting(true);
    await onImport(options).then(close, (failure: unknown) => setRefusal(describeError(failure)));
    setIsImporting(false);
  };
  const label = preview && !problem ? `Import ${countOf(preview.rowCount, ROW_NOUNS[kind])}` : "Import";
  const disabled = isPending || isImporting || Boolean(error ?? preview?.problem);
  return (
    <Dialog wide title={`Import ${fileNameOf(path)}`} action={{ label, disabled, run }} onCancel={close}>
      <div className="row">
        {SETTINGS.filter(({ kinds }) => kinds?.includes(kind) ?? true).map(({ name, label, choices }) => {
          const guess = options[name] ? undefined : preview?.options[name];
          const guessName = choices.find(([value]) => value === guess)?.[1] ?? guess;
          const all: Choices<string | undefined> = [
            [undefined, guessName ? `${guessName} (guessed)` : "guess"],
            ...choices,
          ];
          return (
            <SelectField
              key={name}
              label={label}
              value={options[name]}
              choices={all}
              onChange={(value) => change({ [name]: value })}
            />
          );
        })}
      </div>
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

interface PreviewTableProps {
  preview: TablePreview;
  kind: TableKind;
  onChange(columns: TableOptions["columns"]): void;
}

function PreviewTable({ preview: { columnNames, rows, options }, kind, onChange }: PreviewTableProps) {
  const roles = ROLES_OF_KIND[kind];
  const roleOf = (name: string) => roles.find((role) => options.columns?.[role] === name) ?? null;
  const choices: Choices<ColumnRole | null> = [
    [null, "Not used"],
    ...roles.map((role) => [role, ROLE_NAMES[role]] as const),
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
