import type { TextTable } from "../../shared/present/text-table.ts";
import { select, useView } from "../state/view.ts";
import { PlainTable } from "../ui/plain-table.tsx";

/** A table whose rows are blocks, tied to the selection that maps and plots share. */
export function BlockRows({ table, hint }: { table: TextTable; hint?: string }) {
  const selection = useView((view) => view.blocks);
  return (
    <PlainTable table={table} hint={hint} selected={selection} onSelect={(ids, mode) => select("blocks", ids, mode)} />
  );
}
