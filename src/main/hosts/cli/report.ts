import type { Command } from "commander";
import { InputError } from "../../../shared/errors.ts";
import type { Installation } from "../installation.ts";
import { checkOutputs, deliver, runBatch } from "./batch.ts";

export function checkReportFormat(path: string | undefined): void {
  if (path?.toLowerCase().endsWith(".pdf")) {
    throw new InputError("the report is written as HTML. Name it .html, and print it to PDF from a browser.", {
      file: path,
    });
  }
}

export function addReportCommand(program: Command, installation: Installation): void {
  program
    .command("report")
    .description("write a project's report as one HTML file")
    .argument("<project>", "an .isogal file")
    .option("--out <file>", "write it here instead of to standard output")
    .option("--json", "print a summary object instead of the report")
    .action((path: string, options: { out?: string; json?: boolean }) =>
      runBatch(installation, async (batch) => {
        checkReportFormat(options.out);
        checkOutputs([path], [options.out]);
        await batch.call("project.open", { path, readOnly: true });
        const { text, rows } = batch.heed(await batch.call("exports.render", { kind: "report" }));
        deliver(text, { blocks: rows }, batch, options);
      }),
    );
}
