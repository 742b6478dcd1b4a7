import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { blockAt, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { GradeProvince, GradeResult } from "../../../shared/domain/grade.ts";
import { type GradeOptions, optionsOf } from "../../../shared/domain/methods.ts";
import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import { type BlockFlag, type BlockResult, NOTHING } from "../../../shared/domain/results.ts";
import { countOf, formatPercent } from "../../../shared/text.ts";
import type { Place } from "../kriging/points.ts";
import { type MethodInput, provincesOf, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, predictionWithoutSlope } from "../results/sums.ts";
import { createSurface } from "../results/surface.ts";
import { LEAST_STATIONS } from "./correlations.ts";
import { createDensifier } from "./densify.ts";
import { createFields, type Fields } from "./fields.ts";
import { interpolatePairs, suggestPairs } from "./mountain.ts";
import { modelProvince, type ProvinceModel } from "./province-model.ts";
import { type Site, sitesOf } from "./sites.ts";

/** Wilcox's (1974) Gravity Densification and Extension, chapter 6. */
export function runGrade(input: MethodInput): GradeResult {
  const options = optionsOf(input.methods, "grade");
  const fields = createFields(input);
  const { named, provinceAt } = provincesOf(input);
  const sites = sitesOf(usableStations(input), input.nogap.size, fields, provinceAt);
  const { summaries, models } = modelProvinces(input, sites, fields, options);
  const common = { method: "grade" as const, fields: fields.names, provinces: summaries };
  const wholeRegion = models.get(WHOLE_REGION);
  if (!wholeRegion) return { ...withoutLine(input, sites), ...common, pairs: [], suggestedPairs: [], surface: null };

  const modelOf = ({ longitude, latitude }: Place) => models.get(provinceAt(longitude, latitude)) ?? wholeRegion;
  const pairs = interpolatePairs(options.pairs, { sites, fields, modelOf });
  const { surface, nodesOf } = createSurface(input.nogap, options.pointsPerSide);
  const densifiers = new Map(
    [...models.values()].map((model) => {
      const added = pairs.flatMap((pair) => (pair.model === model ? pair.added : []));
      return [model, createDensifier(model, { fields, surface, carriesResidual: options.carriesResidual, added })];
    }),
  );
  const addedPoints = pairs.flatMap((pair) => pair.added);
  const mountainBlocks = new Set(
    addedPoints.map(({ longitude, latitude }) => idOfBlock(blockAt(input.nogap.size, longitude, latitude))),
  );
  const modelNumbers = [...models.values()];
  const conversion = conversionOf(input.settings);

  const predict = (block: BlockResult) => {
    const nodes = nodesOf(block);
    const parts = [...Map.groupBy(nodes, modelOf)].flatMap(([model, members]) => {
      for (const { index } of members) surface.provinces[index] = modelNumbers.indexOf(model);
      const part = densifiers.get(model)?.(members);
      return part ? [{ ...part, share: members.length / nodes.length }] : [];
    });
    // 6.5-1 counts an added point as half a station, or in the mountain modification as a quarter.
    const printedCount = block.stations + nodes.length / (mountainBlocks.has(block.id) ? 4 : 2);
    return concludeBlock(block, parts, printedCount, conversion);
  };
  const warnings = [
    ...describeProvinces(summaries, fields, named.length > 1),
    ...pairs.flatMap(({ profile }, index) => (profile.problem ? [`Pair ${index + 1}: ${profile.problem}`] : [])),
  ];
  const results = replacePredictions(input, { kind: "improves", predict, warnings });
  return {
    ...results,
    ...common,
    pairs: pairs.map((pair) => pair.profile),
    suggestedPairs: suggestPairs({ sites, fields, modelOf }),
    surface,
  };
}

function withoutLine(input: MethodInput, sites: Site[]) {
  const cause =
    sites.length < LEAST_STATIONS
      ? `GRADE needs ${countOf(LEAST_STATIONS, "land station")}, and has ${sites.length}.`
      : "GRADE has no line: no field varies among the stations.";
  return replacePredictions(input, { kind: "improves", predict: () => null, whereLeft: "instead", warnings: [cause] });
}

function modelProvinces(input: MethodInput, sites: Site[], fields: Fields, options: GradeOptions) {
  const { named, provinceAt } = provincesOf(input);
  const { nodesOf } = createSurface(input.nogap, 3);
  const land = input.nogap.blocks.filter((block) => !isSeaBlock(block)).flatMap(nodesOf);
  const landByProvince = Map.groupBy(land, ({ longitude, latitude }) => provinceAt(longitude, latitude));
  const sitesByProvince = Map.groupBy(sites, (site) => site.provinceId);
  const models = new Map<string, ProvinceModel>();
  const summaries = named.map(({ id, name }) => {
    const own =
      id === WHOLE_REGION
        ? { sites, land }
        : { sites: sitesByProvince.get(id) ?? [], land: landByProvince.get(id) ?? [] };
    const { summary, model } = modelProvince({ id, name, ...own }, fields, options, models.get(WHOLE_REGION) ?? null);
    if (model) models.set(id, model);
    return summary;
  });
  return { summaries, models };
}

type Part = ReturnType<ReturnType<typeof createDensifier>> & { share: number };

function concludeBlock(block: BlockResult, parts: Part[], printedCount: number, conversion: Conversion) {
  const mean = (read: (part: Part) => number) => parts.reduce((sum, part) => sum + part.share * read(part), 0);
  const independent = (read: (part: Part) => number) => Math.hypot(...parts.map((part) => part.share * read(part)));
  const terms = {
    basic: { value: mean((part) => part.line), error: independent((part) => part.lineError) },
    regional: { value: mean((part) => part.residual), error: conversion.datumError },
    geologic: NOTHING,
    elevation: NOTHING,
    scatter: { value: 0, error: independent((part) => part.interpolationError) },
  };
  const printedError = mean((part) => part.printedPointError) / Math.sqrt(printedCount);
  const prediction = predictionWithoutSlope("grade", block, { terms, printedError }, conversion);
  const flags: BlockFlag[] = [];
  if (mean((part) => part.extrapolatedShare) > 0.5) flags.push("extrapolated");
  if (parts.some((part) => part.lacksField)) flags.push("no-field");
  return { prediction, flags };
}

function describeProvinces(provinces: GradeProvince[], fields: Fields, hasProvinces: boolean): string[] {
  const borrowing = provinces.filter((province) => !province.fit).length;
  const unusable = fields.names.flatMap(({ id, name }) => {
    const shares = provinces.map(({ uncovered }) => uncovered.find(({ fieldId }) => fieldId === id)?.share);
    const where = hasProvinces ? "the region and no province whole" : "the region";
    return shares.includes(undefined)
      ? []
      : [`${name} is not used: it covers ${formatPercent(shares[0] ?? 0)} of ${where}.`];
  });
  return [
    ...unusable,
    ...(borrowing > 0
      ? [`For lack of ${LEAST_STATIONS} stations, the whole region's line serves ${countOf(borrowing, "province")}.`]
      : []),
    ...provinces.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
  ];
}
