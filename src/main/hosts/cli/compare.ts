import type { Command } from "commander";
import { differencesTable } from "../../../shared/present/differences.ts";
import type { Installation } from "../installation.ts";
import { runBatch } from "./batch.ts";

export function addCompareCommand(program: Command, installation: Installation): void {
  program
    .command("compare")
    .description("list the data and decisions in which two projects differ")
    .argument("<yours>", "an .isogal file")
    .argument("<theirs>", "a colleague's copy")
    .option("--json", "print the differences, with both versions, as an object")
    .action((yours: string, theirs: string, { json }: { json?: boolean }) =>
      runBatch(installation, async ({ call }) => {
        await call("project.open", { path: yours, readOnly: true });
        const differences = await call("sharing.compare", { path: theirs });
        const snapshot = await call("project.snapshot", {});
        if (json || !snapshot) return console.log(JSON.stringify({ differences }));
        const { columns, rows } = differencesTable(differences, snapshot.contents);
        const lines = [columns.map(({ head }) => head), ...rows.map(({ cells }) => cells)];
        // A colleague's text must not break the lines, nor steer the terminal.
        for (const cells of lines) console.log(cells.map((cell) => cell.replace(/\p{Cc}/gu, " ")).join("\t"));
      }),
    );
}
