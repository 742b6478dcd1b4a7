import type { KeyboardEvent } from "react";
import { BLOCK_SIZES, describeBlockSize } from "../../shared/domain/blocks.ts";
import { parseWidths, type TableKind, type TableOptions, type TablePreview } from "../../shared/domain/tables.ts";
import { notify } from "../state/notices.ts";
import { Button } from "../ui/button.tsx";
import { type Choices, SelectField, TextField } from "../ui/fields.tsx";
import { fileNameOf } from "../ui/file-dialog.tsx";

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
    kinds: ["stations", "means", "lines", "points"],
    choices: [
      ["m", "metres"],
      ["ft", "feet"],
      ["km", "kilometres"],
    ],
  },
  {
    name: "heightDatum",
    label: "Heights are",
    kinds: ["stations", "means", "lines", "points"],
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

interface TableSettingsProps {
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

export function TableSettings({ kind, options, preview, change, chooseGeoid }: TableSettingsProps) {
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
