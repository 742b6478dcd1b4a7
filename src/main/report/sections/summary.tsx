import { describeBlockSize } from "../../../shared/domain/blocks.ts";
import { describeGrid, describeModel, describeSource } from "../../../shared/present/imports.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import {
  describeCheck,
  describeConventions,
  describeElevationError,
  tallyMethods,
  WORLD_GRID_NAME,
} from "../../../shared/present/overview.ts";
import { countOf, formatCount, formatNumber, formatPercent } from "../../../shared/text.ts";
import type { ReportInput } from "../report.tsx";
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

export function Summary({ result, nogap, stations }: ReportInput) {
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
      {result.check && <p>{describeCheck(result.check)}</p>}
      <Warnings warnings={result.warnings} />
    </>
  );
}

export function Inputs({ contents: { settings, sources, grids, models }, result }: ReportInput) {
  const imported = [
    ...sources.map((source) => ({ ...source, holds: describeSource(source) })),
    ...grids.map((grid) => ({ ...grid, holds: describeGrid(grid) })),
    ...models.map((model) => ({ ...model, holds: describeModel(model) })),
  ];
  const elevationGrid = grids.find((grid) => grid.id === settings.elevationGridId);
  return (
    <>
      <Table
        rows={imported}
        columns={[
          { head: "File", cell: ({ name, file }) => (name === file.name ? name : `${file.name} (${name})`) },
          { head: "Holds", cell: (row) => row.holds },
          { head: "SHA-256", cell: (row) => <span className="checksum">{row.file.sha256}</span> },
        ]}
      />
      <Warnings warnings={imported.flatMap((row) => row.warnings)} />
      <p>{describeConventions(settings.conventions)}</p>
      <p>
        Mean elevations come from {elevationGrid?.name ?? WORLD_GRID_NAME}. Their error is{" "}
        {describeElevationError(result.elevationError)}.
      </p>
    </>
  );
}
