import type { ImportedFile } from "../../../shared/domain/primitives.ts";
import type { Survey } from "../../../shared/domain/survey.ts";
import { describeGrid, describeModel, describeSource } from "../../../shared/present/imports.ts";
import { describeElevationErrors, WORLD_GRID_NAME } from "../../../shared/present/overview.ts";
import { countOf, formatCount } from "../../../shared/text.ts";
import { type ReportBasis, withBlocks } from "../input.ts";
import { Table } from "../table.tsx";
import { Warnings } from "./summary.tsx";

interface Row {
  file: ImportedFile;
  /** What the project calls it, if it has a name of its own. */
  name?: string;
  holds: string;
}

const COMPANIONS: Record<string, string> = { dbf: "Attributes", prj: "Projection", cpg: "Text encoding" };

/** A row for each file that some of the records came from. */
function rowsOf(records: { files?: ImportedFile[] }[], noun: string): Row[] {
  const byFile = Map.groupBy(
    records.flatMap(({ files = [] }) => files),
    ({ name, sha256 }) => name + sha256,
  );
  return [...byFile.values()].map(([file, ...repeats]) => {
    const companion = COMPANIONS[file.name.toLowerCase().split(/\.(?=...$)/)[1]];
    return { file, holds: companion ? `${companion} of the shapefile` : countOf(1 + repeats.length, noun) };
  });
}

function surveyRows({ files, lines, base }: Survey): Row[] {
  const byFile = Map.groupBy(lines, ({ file }) => file);
  const rows = files.map((file, index) => ({ file, holds: countOf(byFile.get(index)?.length ?? 0, "survey line") }));
  return base ? [...rows, { file: base.file, holds: "Magnetic base record" }] : rows;
}

/** Each with its file's name, which only some begin with. */
function warningsOf({ file, warnings }: { file: ImportedFile; warnings: string[] }): string[] {
  return warnings.map((warning) => (warning.startsWith(file.name) ? warning : `${file.name}: ${warning}`));
}

function FileName({ file, name = file.name }: Row) {
  return (
    <>
      <bdi>{file.name}</bdi>
      {name !== file.name && <div className="quiet">{name}</div>}
    </>
  );
}

export function Inputs(input: ReportBasis) {
  const { contents } = input;
  const result = withBlocks(input)?.result;
  const { settings, sources, grids, models, provinces, structures, profiles } = contents;
  const imported = [
    ...sources.map((source) => ({ ...source, holds: describeSource(source) })),
    ...grids.map((grid) => ({ ...grid, holds: describeGrid(grid) })),
    ...models.map((model) => ({ ...model, holds: describeModel(model) })),
  ];
  const shapes = [
    ...rowsOf(provinces, "province"),
    ...rowsOf(structures, "structure"),
    ...rowsOf(profiles, "cross-section"),
  ];
  const points = contents.points.flatMap(({ files }) => files.map((file) => ({ file, holds: "Points" })));
  const elevationGrid = grids.find((grid) => grid.id === settings.elevationGridId);
  return (
    <>
      <Table<Row>
        rows={[...imported, ...contents.surveys.flatMap(surveyRows), ...shapes, ...points]}
        columns={[
          { head: "File", cell: (row) => <FileName {...row} /> },
          { head: "Holds", cell: (row) => row.holds },
          { head: "Bytes", isNumber: true, cell: (row) => formatCount(row.file.bytes) },
          { head: "SHA-256", cell: (row) => <span className="checksum">{row.file.sha256}</span> },
        ]}
      />
      <p>
        Checksums are of the files as they were imported.
        {shapes.length > 0 && " Outlines and cross-sections may have been edited since."} Elevations come from{" "}
        <bdi>{elevationGrid?.name ?? WORLD_GRID_NAME}</bdi>
        {settings.useStationHeights && ", corrected by station heights as far as those sample the ground"}.
        {result && ` The error of a block's mean elevation is ${describeElevationErrors(result)}.`}
      </p>
      <Warnings warnings={imported.flatMap(warningsOf)} />
    </>
  );
}
