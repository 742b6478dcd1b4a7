import { range } from "d3-array";
import type { BlockData, BlockTable } from "../../../shared/domain/block-table.ts";
import { blockOfId } from "../../../shared/domain/blocks.ts";
import type { Body } from "../../../shared/domain/body.ts";
import {
  DEFAULT_RELATIVE_ERRORS,
  estimateInUse,
  type GeologyResult,
  type Structure,
  type StructureResult,
} from "../../../shared/domain/geology.ts";
import { boundsOf, type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { localPlane, RADIANS } from "../../../shared/domain/sphere.ts";
import { STRUCTURE_TYPES } from "../../../shared/domain/structure-types.ts";
import { createBodyEffect, meanOverArea } from "../attraction/body.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { sumOfTerms } from "../results/sums.ts";
import { coveredShare } from "./cover.ts";
import { solveColumn } from "./crustal-column.ts";

/** mGal. A block that a structure does not touch, and moves by less than this, is not listed. */
const NEGLIGIBLE = 0.05;

/** From tables 4-5 and 4-6, in mGal, for a block that the structure fills. */
export function empiricalValue({ type, sedimentThickness, overruled }: Structure): number | null {
  if (overruled) return overruled.value;
  if (type === null) return null;
  const { correction, fullThickness, abnormal } = STRUCTURE_TYPES[type];
  const scaled = correction * (fullThickness ? Math.min((sedimentThickness ?? fullThickness) / fullThickness, 1) : 1);
  return abnormal === undefined ? scaled : (scaled + abnormal) / 2;
}

function relativeErrorOf(structure: Structure): number {
  return structure.relativeError ?? DEFAULT_RELATIVE_ERRORS[estimateInUse(structure) ?? "empirical"];
}

/** Wilcox's (1974) local geologic correction, 4.4: every estimate of every structure, and their sum by block. */
export function evaluateStructures(
  table: BlockTable | null,
  structures: Structure[],
  onProgress?: (fraction: number) => void,
): GeologyResult {
  const results = structures.map((structure, index) => {
    onProgress?.(index / structures.length);
    return evaluateStructure(structure, table?.blocks ?? []);
  });
  const shares = structures.flatMap((structure, index) => {
    const kind = estimateInUse(structure);
    return results[index].blocks.flatMap((block) => {
      const value = kind && block[kind];
      return value
        ? [{ id: block.id, name: structure.name, value, error: relativeErrorOf(structure) * Math.abs(value) }]
        : [];
    });
  });
  const corrections = [...Map.groupBy(shares, (share) => share.id)].map(([id, parts]) => ({
    id,
    ...sumOfTerms(parts),
    note: parts.map((part) => part.name).join(", "),
  }));
  return { structures: results, corrections };
}

function evaluateStructure(structure: Structure, blocks: BlockData[]): StructureResult {
  const { id, outline, body } = structure;
  const empirical = empiricalValue(structure);
  const column = structure.column && solveColumn(structure.column);
  const effect = body && createBodyEffect(body, outline);
  const reaches = [...outline.map((rings) => boundsOf([rings])), ...(effect ? [effect.reach] : [])];

  const touched = blocks.flatMap((block) => {
    const area = areaOfBlock(blockOfId(block.id));
    if (!reaches.some((reach) => overlap(reach, area))) return [];
    const cover = coveredShare(outline, area);
    const analytical = effect && meanOverArea(effect, area);
    if (cover < 1e-4 && Math.abs(analytical ?? 0) < NEGLIGIBLE) return [];
    return [
      {
        id: block.id,
        cover,
        analytical,
        empirical: empirical === null ? null : cover * empirical,
        column: column && cover * column.correction,
      },
    ];
  });
  return {
    id,
    fullValues: {
      empirical,
      analytical: body && effect ? effect.at(body.longitude, body.latitude) : null,
      column: column?.correction ?? null,
    },
    column,
    footprint: effect?.footprint ?? [],
    profile: body && effect ? profileAcross(body, effect) : null,
    blocks: touched,
  };
}

function overlap(one: Region, other: Region): boolean {
  const west = wrapLongitude(other.west, one.west - (other.east - other.west));
  return west < one.east && other.south < one.north && other.north > one.south;
}

function profileAcross(body: Body, { at, footprint }: ReturnType<typeof createBodyEffect>): StructureResult["profile"] {
  const plane = localPlane([body.longitude, body.latitude]);
  const [east, north] = [Math.cos(body.strike * RADIANS), -Math.sin(body.strike * RADIANS)];
  const halfWidth = footprint.flat().reduce((widest, corner) => {
    const [x, y] = plane.offsetOf(...corner);
    return Math.max(widest, Math.abs(x * east + y * north));
  }, 0);
  const reach = 1.3 * halfWidth + 4 * body.layers[body.layers.length - 1].bottom;
  const distanceKm = range(-100, 101).map((step) => (step * reach) / 100);
  return {
    distanceKm,
    milligals: distanceKm.map((distance) => at(...plane.positionOf(distance * east, distance * north))),
  };
}

/**
 * Returns a function that gives g_L at a point, in mGal. Only a body has point values (Wilcox 1974, 7.1), so structures
 * that are estimated otherwise do not enter.
 */
export function createPointCorrection(structures: Structure[]) {
  const effects = structures.flatMap((structure) =>
    structure.body && estimateInUse(structure) === "analytical"
      ? [{ effect: createBodyEffect(structure.body, structure.outline), relativeError: relativeErrorOf(structure) }]
      : [],
  );
  return {
    at: (longitude: number, latitude: number) =>
      effects.reduce((sum, { effect }) => sum + effect.at(longitude, latitude), 0),
    /** The mean over an area, and the error of its difference from the mean at some places in it. */
    over(area: Region, places: { longitude: number; latitude: number }[]) {
      const parts = effects
        .filter(({ effect }) => overlap(effect.reach, area))
        .map(({ effect, relativeError }) => {
          const value = meanOverArea(effect, area);
          const sampled =
            places.reduce((sum, { longitude, latitude }) => sum + effect.at(longitude, latitude), 0) / places.length;
          return { value, error: relativeError * Math.abs(value - sampled) };
        });
      return sumOfTerms(parts);
    },
  };
}
