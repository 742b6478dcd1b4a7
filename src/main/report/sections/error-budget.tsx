import type { MethodResult } from "../../../shared/domain/method-results.ts";
import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { describeElevationErrors, typicalErrors } from "../../../shared/present/overview.ts";
import { covariancePlot, covarianceTable } from "../../../shared/present/variations.ts";
import { formatCount, formatNumber } from "../../../shared/text.ts";
import { PlotFigure } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { PlainTable, Table } from "../table.tsx";
import { Equations } from "./method.tsx";

/** A method's errors term by term, for the whole region and each of these provinces. */
export function ErrorTable({
  result: { blocks, method, elevationError },
  provinces,
}: {
  result: MethodResult;
  provinces: { id: string; name: string }[];
}) {
  const byProvince = Map.groupBy(blocks, (block) => block.provinceId);
  const rows = provinces.flatMap(({ id, name }) => {
    const errors = typicalErrors(id === WHOLE_REGION ? blocks : (byProvince.get(id) ?? []), method);
    return errors ? [{ name, ...errors }] : [];
  });
  if (rows.length === 0) return <p>It predicts no land block.</p>;
  type Row = (typeof rows)[number];
  const terms = rows[0].rows.map(({ label }, index) => ({
    head: label,
    isNumber: true,
    cell: (row: Row) => formatNumber(row.rows[index].error, 1),
  }));
  return (
    <>
      <Table
        rows={rows}
        columns={[
          { head: "Province", cell: (row) => row.name },
          { head: "Blocks", isNumber: true, cell: (row) => formatCount(row.count) },
          ...terms,
        ]}
      />
      <p className="quiet">
        Errors of the predicted blocks, but for open sea, as root mean squares in mGal. The free-air error takes in that
        of a block's mean elevation: {describeElevationErrors({ blocks, elevationError })}.
      </p>
    </>
  );
}

export function ErrorBudget({ nogap, errorCovariance }: ReportInput) {
  const covariance = errorCovariance();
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
      <ErrorTable result={nogap} provinces={nogap.derivations} />
      {covariance && (
        <>
          <h3>How the errors of two blocks go together</h3>
          <p>
            C, B and A are the covariances of anomaly, of anomaly with elevation, and of elevation, over all the
            control.
          </p>
          <Equations names={["errorCovariance"]} />
          <div className="figures">
            <PlotFigure plot={covariancePlot(covariance)} width={460} />
            <PlainTable table={covarianceTable(covariance)} />
          </div>
        </>
      )}
    </>
  );
}
