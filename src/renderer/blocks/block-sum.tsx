import type { BlockResult } from "../../shared/domain/results.ts";
import { type BudgetRow, predictionRows } from "../../shared/present/budget.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { describeMethod, FLAG_NAMES, ROLE_NAMES } from "../../shared/present/quantities.ts";
import { countOf, formatNumber, formatPercent } from "../../shared/text.ts";
import { useContents } from "../state/session.ts";

/** Values that are not the sum of the terms above them. */
const OVERRULED: Partial<Record<BlockResult["method"], string>> = {
  pinned: "Pinned Bouguer",
  blend: "Blended Bouguer",
};

function describeMeasured({ measuredWeight }: BlockResult): string {
  // A method such as collocation has used the stations already, so "weight 0" would mislead.
  if (measuredWeight === 0) return "Measured, for comparison";
  return measuredWeight === 1 ? "Measured" : `Measured, weight ${formatPercent(measuredWeight)}`;
}

function rowsOf(block: BlockResult): BudgetRow[] {
  const { measured, measuredWeight, bouguer, freeAir, check, terrainTerm } = block;
  const row = (label: string, value: number, error: number | null, isSum = false) => ({
    label,
    symbol: "",
    value,
    error,
    isSum,
  });
  const overruled = OVERRULED[block.method];
  return [
    ...predictionRows(block),
    ...(measured ? [row(describeMeasured(block), measured.bouguer.value, measured.bouguer.error)] : []),
    ...(measuredWeight > 0 || overruled ? [row(overruled ?? "Bouguer", bouguer.value, bouguer.error, true)] : []),
    row(
      `Plate for ${formatNumber(block.odm, 0)} ± ${formatNumber(block.elevationError, 0)} m`,
      freeAir.value - bouguer.value + (terrainTerm ?? 0),
      null,
    ),
    ...(terrainTerm === undefined ? [] : [row("Mean terrain term restored", -terrainTerm, null)]),
    row("Free-air", freeAir.value, freeAir.error, true),
    ...(check === null ? [] : [row("Check value, Bouguer", check, null)]),
  ];
}

/** One block's sum, term by term, with each term's error. */
export function BlockSum({ block }: { block: BlockResult }) {
  const { provinces, exclusions } = useContents();
  const { role, method, stations, coverage, flags, prediction } = block;
  const facts = [
    role !== "prediction" && ROLE_NAMES[role],
    describeMethod(method),
    provinces.find((province) => province.id === block.provinceId)?.name,
    stations > 0 && `${countOf(stations, "station")}, ${formatPercent(coverage)} covered`,
    !block.inRegion && "Outside the region",
    ...flags.map((flag) => FLAG_NAMES[flag]),
  ];
  const reason = exclusions.find((exclusion) => exclusion.id === block.id)?.reason;
  return (
    <>
      <p className="hint">{facts.filter(Boolean).join(" · ")}</p>
      {block.reason && <p>{block.reason}</p>}
      {reason && <p>Left out because: {reason}</p>}
      <table className="sum" aria-label="Terms and errors">
        <thead>
          <tr>
            <th>Term</th>
            <th className="number">mGal</th>
            <th className="number">±</th>
          </tr>
        </thead>
        <tbody>
          {rowsOf(block).map(({ label, symbol, value, error, isSum }) => (
            <tr key={label} className={isSum ? "total" : undefined}>
              <td>
                {label}{" "}
                <span className="hint">
                  <Formula>{symbol}</Formula>
                </span>
              </td>
              <td className="number">{value === null ? "" : formatNumber(value, 1)}</td>
              <td className="number">{error === null ? "" : formatNumber(error, 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {prediction.printedErrors && (
        <p className="hint">
          {prediction.method === "chang"
            ? "Propagation, which takes the stations as independent,"
            : "Wilcox's printed formulas, which omit the scatter,"}{" "}
          would give the prediction ±{formatNumber(prediction.printedErrors.bouguer, 1)} Bouguer and ±
          {formatNumber(prediction.printedErrors.freeAir, 1)} free-air.
        </p>
      )}
    </>
  );
}
