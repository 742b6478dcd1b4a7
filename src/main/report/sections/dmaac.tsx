import type { DmaacResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import {
  codesTable,
  compareReceived,
  describeReceived,
  describeSeaLine,
  receivedPlot,
  receivedTable,
  seaPlot,
} from "../../../shared/present/dmaac.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { Figures } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { PlainTable } from "../table.tsx";

/** Received means are listed worst first, and the plot shows the rest. */
const MOST_ROWS = 20;

export function Dmaac({ input, result }: { input: ReportInput; result: DmaacResult }) {
  const { omittedCodes } = optionsOf(input.contents.methods, "dmaac");
  const comparisons = compareReceived(result);
  return (
    <>
      <PlainTable table={codesTable(result, omittedCodes)} />
      {comparisons.length > 0 && (
        <>
          <h3>Received means</h3>
          <p>{describeReceived(comparisons)}</p>
          <Figures plots={[receivedPlot(comparisons)]} />
          <PlainTable table={receivedTable(comparisons)} mostRows={MOST_ROWS} />
        </>
      )}
      {result.seaLine && !omittedCodes.includes("8") && (
        <>
          <h3>Extrapolation at sea</h3>
          <p>
            <Formula>{describeSeaLine(result.seaLine)}</Formula>
          </p>
          <Figures plots={[seaPlot(result.seaLine)]} />
        </>
      )}
    </>
  );
}
