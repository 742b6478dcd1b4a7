import { describeBlock } from "../../../shared/domain/blocks.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { termsOf } from "../../../shared/present/budget.ts";
import { isOpenSea } from "../../../shared/present/colours.ts";
import { describeMethod } from "../../../shared/present/quantities.ts";
import { countOf, formatCount, formatEstimate, formatNumber } from "../../../shared/text.ts";
import type { ReportInput } from "../input.ts";
import { type Column, Table } from "../table.tsx";

/** More rows than this are no longer a page to read. */
const MOST_ROWS = 3000;

/** Values that are not the sum of their prediction's terms. */
const OVERRULED: BlockResult["method"][] = ["pinned", "blend"];

/** A column for each of the method's terms that any block has, filled where the block's value is its prediction. */
function termColumns(method: MethodName, blocks: BlockResult[]): Column<BlockResult>[] {
  const isOwn = (block: BlockResult) =>
    block.measuredWeight < 1 &&
    !OVERRULED.includes(block.method) &&
    (method === "nogap" || block.prediction.method === (method === "auto" ? "collocation" : method));
  const own = blocks.filter(isOwn);
  return termsOf(method)
    .filter(({ name }) => name !== "scatter" && own.some(({ prediction }) => prediction.terms[name]?.value))
    .map(({ name, label, symbol }) => ({
      head: symbol || label,
      isNumber: true,
      cell: (block) => isOwn(block) && formatNumber(block.prediction.terms[name]?.value ?? 0, 1),
    }));
}

const BLOCK_COLUMNS: Column<BlockResult>[] = [
  { head: "Block centre", cell: (block) => describeBlock(block.id) },
  { head: "Elevation, m", isNumber: true, cell: (block) => formatNumber(block.elevation, 0) },
  { head: "Stations", isNumber: true, cell: (block) => formatCount(block.stations) },
];

const BOUGUER_COLUMN: Column<BlockResult> = {
  head: "Bouguer",
  isNumber: true,
  cell: (block) => formatEstimate(block.bouguer),
};

const TERRAIN_COLUMN: Column<BlockResult> = {
  head: "T",
  isNumber: true,
  cell: ({ terrainTerm = 0 }) => formatNumber(terrainTerm, 1),
};

const LAST_COLUMNS: Column<BlockResult>[] = [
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
  const hasTerrain = listed.some(({ terrainTerm }) => terrainTerm !== undefined);
  const columns = [
    ...BLOCK_COLUMNS,
    ...termColumns(result.method, listed),
    BOUGUER_COLUMN,
    ...(hasTerrain ? [TERRAIN_COLUMN] : []),
    ...LAST_COLUMNS,
  ];
  return (
    <>
      <p className="quiet">
        Terms and anomalies in mGal. † marks a line extrapolated beyond the control's range.
        {hasTerrain &&
          " T is the mean terrain term, which the Bouguer anomaly holds and the free-air anomaly does not."}
        {listed.length < inRegion.length && " Sea blocks far from data are in the CSV export only."}
      </p>
      <Table rows={listed} columns={columns} dense />
    </>
  );
}
