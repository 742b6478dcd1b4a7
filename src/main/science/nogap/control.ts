import { type BlockData, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { localElevationCorrection } from "../../../shared/domain/corrections.ts";
import { createOutlineFinder } from "../../../shared/domain/geometry.ts";
import type { BlockMark, ElevationForm, LocalCorrection, ProjectContents } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { areaOf } from "./independence.ts";

/** The automatic threshold is the first of these that leaves enough control, or else the last. */
const THRESHOLDS = [1 / 2, 1 / 3, 1 / 6, 0];
const ENOUGH_CONTROL = 12;

export type Decisions = Pick<ProjectContents, "provinces" | "marks" | "exclusions" | "corrections">;

/** A block with the analyst's decisions about it. */
export interface ClassifiedBlock {
  data: BlockData;
  provinceId: string | null;
  role: BlockResult["role"];
  mark: BlockMark["role"] | null;
  correction: LocalCorrection | null;
}

export interface ControlBlock extends BlockData {
  provinceId: string | null;
  excluded: boolean;
  /** The measured Bouguer mean less g_L. */
  corrected: number;
  /** The area within which its residual is not independent. */
  area: string;
}

export function chooseThreshold(blocks: BlockData[], analystsChoice: number | null): number {
  if (analystsChoice !== null) return analystsChoice;
  const coverages = blocks.filter((block) => block.measured && !isSeaBlock(block)).map((block) => block.coverage);
  // With few blocks in all, lowering the threshold helps only until most of them are in.
  const wanted = Math.min(ENOUGH_CONTROL, coverages.length / 2);
  return THRESHOLDS.find((threshold) => coverages.filter((share) => reaches(share, threshold)).length >= wanted) ?? 0;
}

function reaches(coverage: number, threshold: number): boolean {
  return coverage >= threshold - 1e-9;
}

/** A block belongs to the province that holds its centre. */
export function classifyBlocks(blocks: BlockData[], decisions: Decisions, threshold: number): ClassifiedBlock[] {
  const provinceAt = createOutlineFinder(decisions.provinces);
  const marks = new Map(decisions.marks.map(({ id, role }) => [id, role]));
  const excluded = new Set(decisions.exclusions.map(({ id }) => id));
  const corrections = new Map(decisions.corrections.map((correction) => [correction.id, correction]));

  const roleOf = (block: BlockData, mark: ClassifiedBlock["mark"]): ClassifiedBlock["role"] => {
    const isCovered = mark ? mark === "control" : reaches(block.coverage, threshold);
    if (!block.measured || !isCovered) return "prediction";
    if (isSeaBlock(block)) return "measured";
    return excluded.has(block.id) ? "excluded" : "control";
  };
  return blocks.map((data) => {
    const mark = marks.get(data.id) ?? null;
    const correction = corrections.get(data.id) ?? null;
    return { data, provinceId: provinceAt(data.longitude, data.latitude), role: roleOf(data, mark), mark, correction };
  });
}

export function controlOf(blocks: ClassifiedBlock[]): ControlBlock[] {
  return blocks.flatMap(({ data, provinceId, role, correction }) => {
    if (!data.measured || (role !== "control" && role !== "excluded")) return [];
    const corrected = data.measured.bouguer.value - (correction?.value ?? 0);
    return [{ ...data, provinceId, excluded: role === "excluded", corrected, area: areaOf(data.id) }];
  });
}

/** Δg_B − g_L − g_E, the ordinate of step 4's plots. */
export function regionalAnomaly(block: ControlBlock, form: ElevationForm): number {
  return block.corrected - localElevationCorrection(block, form);
}
