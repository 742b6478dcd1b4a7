import { BLOCK_SIZES, type BlockSize, blockAt, describeBlockSize, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { KnownMeans } from "../../../shared/domain/observations.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { completeBouguerWarnings, SuspectAnomalies } from "./anomaly-checks.ts";
import type { BadRows } from "./bad-rows.ts";
import { countCentres, detectBlockSize, isCentre, LARGER_SIZES, nearestCentre } from "./block-centres.ts";
import { GrowingColumn } from "./growing-column.ts";
import type { TableFile } from "./open-table.ts";
import { type Plan, planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";
import { Tally } from "./wording.ts";

const VALUE_NAMES = ["height", "bouguer", "freeAir", "error"] as const;
const COLUMN_NAMES = ["line", "longitude", "latitude", ...VALUE_NAMES] as const;
type Rows = Record<(typeof COLUMN_NAMES)[number], Float64Array>;

/** So few blocks may fall on the centres of larger ones by chance. */
const FEW_BLOCKS = 3;

/** Reads block means, given at the blocks' centres. Rounded positions come back as the exact centres. */
export function readMeans(
  file: TableFile,
  options: TableOptions,
): { means: KnownMeans; options: TableOptions; warnings: string[] } {
  const plan = planTable(file, "means", options);
  const reader = new RowReader(plan);
  const suspect = new SuspectAnomalies();
  const rows = collectRows(plan, reader, suspect);
  reader.badRows.refuseIfNoneKept(rows.line.length);

  const blockSize = options.blockSize ?? requireBlockSize(rows, file.name);
  const repeats = new Tally();
  const kept = selectRows(rows, blockSize, reader.badRows, repeats);
  reader.badRows.refuseIfNoneKept(kept.length);

  const warnings = [
    ...reader.warnings(),
    ...suspect.warnings(),
    ...completeBouguerWarnings(plan),
    ...repeats.warnings((where) => `An earlier block is repeated with the same values in ${where}. It counts once.`),
    ...(options.blockSize ? [] : doubtsAboutSize(rows, blockSize)),
  ];
  return { means: meansOf(rows, kept, blockSize), options: { ...plan.options, blockSize }, warnings };
}

function collectRows(plan: Plan, reader: RowReader, suspect: SuspectAnomalies): Rows {
  const columns = COLUMN_NAMES.map(() => new GrowingColumn());
  reader.forEachRow(() => {
    const [longitude, latitude] = [reader.coordinate("longitude"), reader.coordinate("latitude")];
    const [bouguer, freeAir] = [reader.anomaly("bouguer"), reader.anomaly("free-air")];
    const anomaly = Number.isNaN(bouguer) ? freeAir : bouguer;
    if (Number.isNaN(anomaly)) throw reader.withoutValue([plan.columns.bouguer, plan.columns["free-air"]]);

    const values = [reader.line, longitude, latitude, reader.height(), bouguer, freeAir, reader.error()];
    for (let index = 0; index < values.length; index++) columns[index].push(values[index]);
    suspect.inspect({ longitude, latitude, value: anomaly }, reader.line);
  });
  const [line, longitude, latitude, height, bouguer, freeAir, error] = columns.map((column) => column.toArray());
  return { line, longitude, latitude, height, bouguer, freeAir, error };
}

function describePosition(rows: Rows, row: number): string {
  return `longitude ${rows.longitude[row]}, latitude ${rows.latitude[row]}`;
}

function requireBlockSize(rows: Rows, file: string): BlockSize {
  const size = detectBlockSize(rows.longitude, rows.latitude);
  if (size) return size;
  const isOffCentre = (row: number) =>
    !LARGER_SIZES.some((candidate) => isCentre(rows.longitude[row], rows.latitude[row], candidate));
  const row = [...rows.line.keys()].find(isOffCentre) ?? 0;
  const sizes = BLOCK_SIZES.map(describeBlockSize).join(", ");
  const cause = `Positions such as ${describePosition(rows, row)} are not the centres of blocks of one size (${sizes}).`;
  const fix = "Give centres instead of corners, or import the file as stations.";
  throw new InputError(`${cause} ${fix}`, { file, line: rows.line[row] });
}

/** The indices of the rows that are the first to give a block. */
function selectRows(rows: Rows, size: BlockSize, badRows: BadRows, repeats: Tally): number[] {
  const rowOfBlock = new Map<string, number>();
  for (let row = 0; row < rows.line.length; row++) {
    const [line, longitude, latitude] = [rows.line[row], rows.longitude[row], rows.latitude[row]];
    if (!isCentre(longitude, latitude, size)) {
      const cause = `The position (${describePosition(rows, row)}) is not the centre of a ${describeBlockSize(size)} block.`;
      badRows.report(line, `${cause} Correct it, or choose another block size.`);
      continue;
    }
    const id = idOfBlock(blockAt(size, longitude, latitude));
    const earlier = rowOfBlock.get(id);
    if (earlier === undefined) rowOfBlock.set(id, row);
    else if (VALUE_NAMES.every((name) => Object.is(rows[name][row], rows[name][earlier]))) repeats.add(line);
    else {
      const cause = `The block at ${describePosition(rows, row)} has other values on line ${rows.line[earlier]}.`;
      badRows.report(line, `${cause} Remove one of the two.`);
    }
  }
  return [...rowOfBlock.values()];
}

function meansOf(rows: Rows, kept: number[], blockSize: BlockSize): KnownMeans {
  const pick = (column: Float64Array) => new Float64Array(kept.map((row) => column[row]));
  const centres = (column: Float64Array) => pick(column).map((degrees) => nearestCentre(degrees, blockSize));
  return {
    blockSize,
    longitude: centres(rows.longitude),
    latitude: centres(rows.latitude),
    height: pick(rows.height),
    bouguer: pick(rows.bouguer),
    freeAir: pick(rows.freeAir),
    error: pick(rows.error),
  };
}

function doubtsAboutSize({ longitude, latitude }: Rows, size: BlockSize): string[] {
  if (longitude.length > FEW_BLOCKS) return [];
  const rival = LARGER_SIZES.find(
    (other) => other !== size && countCentres(longitude, latitude, other) === longitude.length,
  );
  if (!rival) return [];
  const [taken, possible] = [describeBlockSize(size), describeBlockSize(rival)];
  return [
    `The rows were read as ${taken} blocks, but also fit ${possible} blocks. If they are, choose that block size.`,
  ];
}
