import { useMemo } from "react";
import type { Derivation } from "../../shared/domain/nogap.ts";
import { FORM_NAMES, LINE_NAMES } from "../../shared/present/derivation.ts";
import { formatCount, formatNumber } from "../../shared/text.ts";
import { useContents, useResult } from "../state/session.ts";
import { select, useView } from "../state/view.ts";
import { type Column, DataTable } from "../ui/data-table.tsx";

export interface ProvinceRow {
  id: string;
  name: string;
  derivation: Derivation | undefined;
}

function numberColumn(
  head: string,
  unit: string,
  decimals: number,
  read: (derivation: Derivation) => number | undefined,
): Column<ProvinceRow> {
  const number = ({ derivation }: ProvinceRow) => (derivation && read(derivation)) ?? null;
  const format = (value: number) => (decimals === 0 ? formatCount(value) : formatNumber(value, decimals));
  return { head, unit, number, text: (row) => (number(row) === null ? "" : format(number(row) ?? 0)) };
}

const ownFit = ({ line, fits, form }: Derivation) => (line === "own" ? fits?.[form] : undefined);
const onlyLine = (derivation: Derivation) =>
  ownFit(derivation)?.bands.length === 1 ? ownFit(derivation)?.bands[0].line : undefined;

export function withMostControlFirst(rows: ProvinceRow[]): ProvinceRow[] {
  return rows.toSorted((a, b) => (b.derivation?.controlCount ?? -1) - (a.derivation?.controlCount ?? -1));
}

export const PROVINCE_COLUMNS: Column<ProvinceRow>[] = [
  { head: "Province", text: (row) => row.name },
  numberColumn("Control", "", 0, (derivation) => derivation.controlCount),
  numberColumn("To predict", "", 0, (derivation) => derivation.predictedCount),
  { head: "Predicts by", text: ({ derivation }) => (derivation ? LINE_NAMES[derivation.line] : "Holds no land block") },
  { head: "Form", text: ({ derivation }) => (derivation && ownFit(derivation) ? FORM_NAMES[derivation.form] : "") },
  numberColumn("α", "mGal", 1, (derivation) => onlyLine(derivation)?.alpha),
  numberColumn("β", "mGal/m", 4, (derivation) => onlyLine(derivation)?.beta),
  numberColumn("μ", "mGal", 1, (derivation) => ownFit(derivation)?.scatter),
];

export function ProvinceTable() {
  const { provinces } = useContents();
  const result = useResult();
  const selected = useView((view) => view.provinces);
  const rows = useMemo(
    () =>
      provinces.map(({ id, name }) => ({ id, name, derivation: result?.derivations.find((each) => each.id === id) })),
    [provinces, result],
  );
  return (
    <DataTable
      label="Provinces"
      rows={withMostControlFirst(rows)}
      columns={PROVINCE_COLUMNS}
      hint="No provinces yet, so one line serves the whole region. Draw some on the map, or import them."
      selection={{ idOf: (row) => row.id, selected, onSelect: (ids, mode) => select("provinces", ids, mode) }}
    />
  );
}
