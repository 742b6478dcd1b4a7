import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { ERROR_TERMS, typicalErrors } from "../../../shared/present/overview.ts";
import { formatCount, formatNumber } from "../../../shared/text.ts";
import type { ReportInput } from "../report.tsx";
import { Table } from "../table.tsx";
import { Equations } from "./method.tsx";

export function ErrorBudget({ result: { blocks, derivations } }: ReportInput) {
  const byProvince = Map.groupBy(blocks, (block) => block.provinceId);
  const rows = derivations.flatMap(({ id, name }) => {
    const errors = typicalErrors(id === WHOLE_REGION ? blocks : (byProvince.get(id) ?? []));
    return errors ? [{ name, ...errors }] : [];
  });
  type Row = (typeof rows)[number];
  return (
    <>
      <p>The stated error of a predicted Bouguer mean is</p>
      <Equations names={["statedError"]} />
      <p>
        <Formula>
          {"where s is the scatter to expect away from the control, and e_BP the error of the line (D-12). Both count " +
            "the control by independent 3° areas, since neighbouring blocks err together. Wilcox's formula as printed " +
            "leaves the scatter out, and is given only for comparison:"}
        </Formula>
      </p>
      <Equations names={["printedError"]} />
      {rows.length === 0 ? (
        <p>No land block is predicted: all are measured.</p>
      ) : (
        <>
          <Table
            rows={rows}
            columns={[
              { head: "Province", cell: (row) => row.name },
              { head: "Blocks", isNumber: true, cell: (row) => formatCount(row.count) },
              ...ERROR_TERMS.map(({ name, symbol }) => ({
                head: symbol,
                isNumber: true,
                cell: (row: Row) => formatNumber(row[name], 1),
              })),
            ]}
          />
          <p className="quiet">
            Root mean squares in mGal over the predicted land blocks, before their own stations are weighed in.
          </p>
        </>
      )}
    </>
  );
}
