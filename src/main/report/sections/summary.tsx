import { extent } from "d3-array";
import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { describeBlockSize } from "../../../shared/domain/blocks.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { describeCheck, tallyMethods } from "../../../shared/present/overview.ts";
import { countOf, formatCount, formatNumber, formatPercent } from "../../../shared/text.ts";
import type { ReportInput } from "../input.ts";
import { Table } from "../table.tsx";

export function Warnings({ warnings }: { warnings: string[] }) {
  return (
    <ul>
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

function Ranges({ blocks, isComplete }: { blocks: BlockResult[]; isComplete: boolean }) {
  const land = blocks.filter((block) => block.inRegion && !isSeaBlock(block));
  if (land.length === 0) return null;
  const rangeOf = (anomaly: "bouguer" | "freeAir") =>
    extent(land, (block) => block[anomaly].value)
      .map((limit) => formatNumber(limit ?? 0, 1))
      .join(" to ");
  return (
    <p>
      On land, the {isComplete ? "complete" : "simple"} Bouguer means run from {rangeOf("bouguer")} mGal, and the
      free-air means from {rangeOf("freeAir")} mGal.
    </p>
  );
}

export function Summary({ contents, result, nogap, stations }: ReportInput) {
  const blockCount = result.blocks.filter((block) => block.inRegion).length;
  const [{ controlCount }] = nogap.derivations;
  return (
    <>
      <p>
        The region holds {countOf(blockCount, "block")} of {describeBlockSize(result.size)}. Their values are by{" "}
        {METHOD_LABELS[result.method]}. The control is {countOf(controlCount, "block")}
        {stations.height.length > 0 &&
          `, from ${countOf(stations.height.length, "station")} with a coverage threshold of ${formatPercent(result.coverageThreshold)}`}
        . Errors are standard errors.
      </p>
      <Table
        rows={tallyMethods(result)}
        columns={[
          { head: "Method", cell: (row) => row.method },
          { head: "Blocks", isNumber: true, cell: (row) => formatCount(row.count) },
          { head: "Bouguer error, rms, mGal", isNumber: true, cell: (row) => formatNumber(row.bouguerError, 1) },
          { head: "Free-air error, rms, mGal", isNumber: true, cell: (row) => formatNumber(row.freeAirError, 1) },
        ]}
      />
      <Ranges blocks={result.blocks} isComplete={contents.settings.reductions.predictOnComplete} />
      {result.check && <p>{describeCheck(result.check)}</p>}
      <Warnings warnings={result.warnings} />
    </>
  );
}
