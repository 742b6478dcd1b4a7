import { describeBlock } from "../../../shared/domain/blocks.ts";
import type { BlockResult } from "../../../shared/domain/nogap.ts";
import { isOpenSea } from "../../../shared/present/colours.ts";
import { describeMethod } from "../../../shared/present/quantities.ts";
import { countOf, formatCount, formatEstimate, formatNumber } from "../../../shared/text.ts";
import type { ReportInput } from "../report.tsx";
import { type Column, Table } from "../table.tsx";

/** More rows than this are no longer a page to read. */
const MOST_ROWS = 3000;

function termColumn(head: string, name: keyof BlockResult["prediction"]["terms"]): Column<BlockResult> {
  const cell = (block: BlockResult) =>
    block.role === "prediction" && formatNumber(block.prediction.terms[name].value, 1);
  return { head, isNumber: true, cell };
}

const COLUMNS: Column<BlockResult>[] = [
  { head: "Block centre", cell: (block) => describeBlock(block.id) },
  { head: "Elevation, m", isNumber: true, cell: (block) => formatNumber(block.elevation, 0) },
  { head: "Stations", isNumber: true, cell: (block) => formatCount(block.stations) },
  termColumn("BP", "basic"),
  termColumn("g_R", "regional"),
  termColumn("g_L", "geologic"),
  termColumn("g_E", "elevation"),
  { head: "Bouguer", isNumber: true, cell: (block) => formatEstimate(block.bouguer) },
  { head: "Free-air", isNumber: true, cell: (block) => formatEstimate(block.freeAir) },
  {
    head: "Method",
    cell: ({ method, role, flags }) =>
      describeMethod(method) + (role === "prediction" && flags.includes("extrapolated") ? " †" : ""),
  },
];

export function BlockValues({ result }: ReportInput) {
  const inRegion = result.blocks.filter((block) => block.inRegion);
  const listed = inRegion.filter((block) => !isOpenSea(block));
  if (listed.length > MOST_ROWS) {
    return <p>{countOf(listed.length, "block")} are too many to list. The CSV export has them all, term by term.</p>;
  }
  return (
    <>
      <p className="quiet">
        Terms and anomalies in mGal. † marks a line extrapolated beyond the control's heights.
        {listed.length < inRegion.length && " Sea blocks without data are in the CSV export only."}
      </p>
      <Table rows={listed} columns={COLUMNS} dense />
    </>
  );
}
