import { Formula } from "../../shared/present/formula.tsx";

/** Labels may hold subscripts. */
export function FactTable({ rows }: { rows: [label: string, value: string][] }) {
  return (
    <table>
      <tbody>
        {rows.map(([label, value]) => (
          <tr key={label}>
            <td>
              <Formula>{label}</Formula>
            </td>
            <td className="number">{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
