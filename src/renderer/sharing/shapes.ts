import { z } from "zod";
import { blockDegrees, blockIdSchema, blockOfId } from "../../shared/domain/blocks.ts";
import { outlineOfRegion, outlineSchema, type Position, positionSchema } from "../../shared/domain/geometry.ts";
import type { Difference } from "../../shared/domain/sharing.ts";
import type { MapLine } from "../map/overlays.tsx";

const placedSchema = z.union([
  z.object({ outline: outlineSchema }),
  z.object({ start: positionSchema, end: positionSchema }),
  z.object({ id: blockIdSchema }),
]);

/** Where a record lies, if it lies anywhere. */
function pathsOf(value: unknown): Position[][] {
  const record = placedSchema.safeParse(value).data;
  if (!record) return [];
  if ("outline" in record) return record.outline.flat();
  if ("start" in record) return [[record.start, record.end]];
  const { size, column, row } = blockOfId(record.id);
  const side = blockDegrees(size);
  const [west, south] = [column * side, row * side];
  return outlineOfRegion({ west, south, east: west + side, north: south + side }).flat();
}

export function linesOfDifferences(differences: Difference[], selected: ReadonlySet<string>): MapLine[] {
  return differences.flatMap(({ key, ours, theirs }) => [
    ...pathsOf(ours.value).map((points): MapLine => ({ points, look: "faint" })),
    ...pathsOf(theirs.value).map((points): MapLine => ({ points, look: selected.has(key) ? "selected" : "plain" })),
  ]);
}
