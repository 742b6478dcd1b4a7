import type { MethodResult } from "../../shared/domain/method-results.ts";
import { describeElevationErrors, typicalErrors } from "../../shared/present/overview.ts";
import { countOf, formatNumber } from "../../shared/text.ts";
import { Facts, Section } from "../ui/layout.tsx";

export function ErrorBudget({ result }: { result: MethodResult }) {
  const errors = typicalErrors(result.blocks, result.method);
  if (!errors) return null;
  const rows = errors.rows.filter(({ error }) => error >= 0.05);
  return (
    <Section title="Error budget of the predictions">
      <Facts
        rows={rows.map(({ label, symbol, error }) => [symbol ? `${label}, ${symbol}` : label, formatNumber(error, 1)])}
      />
      <p className="hint">
        Root mean squares in mGal, over {countOf(errors.count, "predicted block")}, open sea aside. The terms add in
        squares. The free-air error takes in that of a block's mean elevation: {describeElevationErrors(result)}.
      </p>
    </Section>
  );
}
