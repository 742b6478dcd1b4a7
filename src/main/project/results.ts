import type { Database } from "better-sqlite3";
import type { MethodResult } from "../../shared/domain/method-results.ts";

/** mGal. Results are written to hundredths, so a smaller difference is none. */
const SAME_WITHIN = 0.005;

interface StoredValues {
  block: string;
  bouguer_mgal: number;
  bouguer_error_mgal: number;
  free_air_mgal: number;
}

/** How many blocks differ from those stored for the same inputs; null if none are stored for these inputs. */
export function countChangedBlocks(database: Database, run: string, fingerprint: string, result: MethodResult) {
  // Formats 1 and 2 stored only the first part of a fingerprint.
  const query = database.prepare("SELECT 1 FROM runs WHERE name = ? AND fingerprint IN (?, ?)");
  const isStored = query.get(run, fingerprint, fingerprint.split("/")[0]);
  if (!isStored) return null;
  const rows = database
    .prepare<[string], StoredValues>(
      "SELECT block, bouguer_mgal, bouguer_error_mgal, free_air_mgal FROM results WHERE run = ?",
    )
    .all(run);
  const stored = new Map(rows.map((row) => [row.block, row]));
  return result.blocks.filter(({ id, inRegion, bouguer, freeAir }) => {
    const row = stored.get(id);
    if (!row) return inRegion;
    const differences = [
      row.bouguer_mgal - bouguer.value,
      row.bouguer_error_mgal - bouguer.error,
      row.free_air_mgal - freeAir.value,
    ];
    return differences.some((difference) => Math.abs(difference) > SAME_WITHIN);
  }).length;
}

/** Call inside a transaction. Results follow from the records, so they stay out of the history. */
export function storeResult(database: Database, run: string, fingerprint: string, result: MethodResult): void {
  const { blocks, size, region, coverageThreshold, elevationError, check, warnings } = result;
  const overview = { size, region, coverageThreshold, elevationError, check, warnings };
  const derivations = "derivations" in result ? result.derivations : [];
  const lines = derivations.map(({ fits, ...derivation }) => ({ ...derivation, bands: fits?.[derivation.form].bands }));
  database.prepare("DELETE FROM runs WHERE name = ?").run(run);
  database.prepare("INSERT INTO runs VALUES (?, ?, ?)").run(run, fingerprint, JSON.stringify({ ...overview, lines }));

  const insert = database.prepare("INSERT INTO results VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  for (const block of blocks.filter(({ inRegion }) => inRegion)) {
    const { id, longitude, latitude, elevation, bouguer, freeAir, method, stations } = block;
    const { prediction, measured, measuredWeight, flags } = block;
    const terms = JSON.stringify({ ...prediction.terms, measured: measured?.bouguer, measuredWeight, flags });
    const values = [bouguer.value, bouguer.error, freeAir.value, freeAir.error];
    insert.run(run, id, longitude, latitude, elevation, ...values, method, stations, terms);
  }
}
