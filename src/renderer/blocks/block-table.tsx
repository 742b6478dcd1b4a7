import { useMemo } from "react";
import { describeBlock } from "../../shared/domain/blocks.ts";
import type { Province } from "../../shared/domain/records.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { createFormatter, type Quantity } from "../../shared/present/quantities.ts";
import { useContents } from "../state/session.ts";
import { select, useView } from "../state/view.ts";
import { type Column, DataTable } from "../ui/data-table.tsx";

const CENTRE: Column<BlockResult> = { head: "Block centre", text: (block) => describeBlock(block.id) };

function columnOf(entry: Quantity | Column<BlockResult>, provinces: Province[]): Column<BlockResult> {
  if ("head" in entry) return entry;
  const column = { head: entry.symbol, meaning: entry.label, text: createFormatter(entry, provinces) };
  return entry.scale === "categorical" ? column : { ...column, unit: entry.unit, number: entry.read };
}

interface BlockTableProps {
  blocks: BlockResult[];
  columns: (Quantity | Column<BlockResult>)[];
  hint?: string;
}

export function BlockTable({ blocks, columns, hint = "The region has no such blocks." }: BlockTableProps) {
  const { provinces } = useContents();
  const selected = useView((view) => view.blocks);
  const allColumns = useMemo(
    () => [CENTRE, ...columns.map((entry) => columnOf(entry, provinces))],
    [columns, provinces],
  );
  return (
    <DataTable
      label="Blocks"
      rows={blocks}
      columns={allColumns}
      hint={hint}
      selection={{ idOf: (block) => block.id, selected, onSelect: (ids, mode) => select("blocks", ids, mode) }}
    />
  );
}
