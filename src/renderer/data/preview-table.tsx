import {
  type ColumnRole,
  ROLES_OF_KIND,
  type TableKind,
  type TableOptions,
  type TablePreview,
} from "../../shared/domain/tables.ts";
import { type Choices, Select } from "../ui/fields.tsx";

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

interface PreviewTableProps {
  preview: TablePreview;
  kind: TableKind;
  onChange(columns: TableOptions["columns"]): void;
}

/** The file's first rows, with a choice of role above each column. */
export function PreviewTable({ preview: { columnNames, rows, options }, kind, onChange }: PreviewTableProps) {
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
