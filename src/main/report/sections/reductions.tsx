import { describeBlock, describeLatitude, describeLongitude } from "../../../shared/domain/blocks.ts";
import { NETTLETON_NEEDS, nettletonOf } from "../../../shared/domain/nettleton.ts";
import { hasTerms, type StationReductions } from "../../../shared/domain/reductions.ts";
import {
  describeNettleton,
  describeReductions,
  nettletonPlots,
  termsTable,
} from "../../../shared/present/reductions.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { formatNumber } from "../../../shared/text.ts";
import { Figures } from "../figures.tsx";
import type { ReportInput, ReportSubject } from "../input.ts";
import { PlainTable } from "../table.tsx";

export function hasReductions({ contents: { settings } }: ReportSubject): boolean {
  return hasTerms(settings.reductions) || settings.reductions.densityProfile !== null;
}

export function Reductions({ contents, reductions, nogap }: ReportInput) {
  if (!reductions) return null;
  return (
    <>
      <p>{describeReductions(contents.settings.reductions, contents.grids).join(" ")}</p>
      <PlainTable table={termsTable(reductions.terms)} />
      <BlockTerrainTerms nogap={nogap} />
      {reductions.warnings.map((warning) => (
        <p key={warning} className="quiet">
          {warning}
        </p>
      ))}
      <DensityProfile contents={contents} reductions={reductions} />
    </>
  );
}

function BlockTerrainTerms({ nogap }: Pick<ReportInput, "nogap">) {
  const terms = nogap.blocks.flatMap(({ id, inRegion, terrainTerm }) =>
    inRegion && terrainTerm !== undefined ? [{ id, value: terrainTerm }] : [],
  );
  if (terms.length === 0) return null;
  const greatest = terms.reduce((most, term) => (term.value > most.value ? term : most));
  return (
    <p>
      Over the region's blocks T averages {formatNumber(meanOf(terms.map(({ value }) => value)), 2)} mGal. It is
      greatest, {formatNumber(greatest.value, 2)} mGal, in {describeBlock(greatest.id)}.
    </p>
  );
}

function DensityProfile({ contents, reductions }: Pick<ReportInput, "contents"> & { reductions: StationReductions }) {
  const { densityProfile } = contents.settings.reductions;
  if (!densityProfile) return null;
  const found = nettletonOf(reductions, densityProfile, contents.settings.conventions.density);
  if (!found) return <p>{NETTLETON_NEEDS}</p>;
  const [start, end] = [densityProfile.start, densityProfile.end].map(
    ([longitude, latitude]) => `${describeLatitude(latitude)}, ${describeLongitude(longitude)}`,
  );
  return (
    <>
      <p>
        {describeNettleton(found)} They lie within {densityProfile.corridor} km of the line from {start} to {end}.
      </p>
      <Figures plots={nettletonPlots(found)} />
    </>
  );
}
