import { POINTS_SUMMARY, pointValuesTable } from "../../../shared/present/points.ts";
import type { ReportInput } from "../input.ts";
import { PlainTable } from "../table.tsx";

const MOST_LISTED = 500;

export function Points({ points }: ReportInput) {
  if (!points) return <p>There are too few data for values at points.</p>;
  return (
    <>
      <p>{POINTS_SUMMARY}</p>
      <PlainTable table={pointValuesTable(points)} mostRows={MOST_LISTED} />
    </>
  );
}
