import { type Command, Option } from "commander";
import { reportFormatOf } from "../../../shared/domain/report.ts";
import { requireChromium } from "../chromium-printer.ts";
import type { Installation } from "../installation.ts";
import { type Batch, checkOutputs, deliver, runBatch } from "./batch.ts";
import { parseOut } from "./output.ts";

export function sectionsOption(): Option {
  return new Option("--sections <names>", "the report's sections, such as summary,inputs,maps; or all").argParser(
    (text, earlier: string[] = []) => [...earlier, ...text.split(",").map((name) => name.trim().toLowerCase())],
  );
}

/** Refuses, before any work, a PDF that could not be printed. */
export function checkPrintable(path: string | undefined): void {
  if (reportFormatOf(path) === "pdf") requireChromium();
}

/** The report in the format that the path asks for. Nothing is written yet. */
export async function renderReport({ call, heed }: Batch, path: string | undefined, sections?: string[]) {
  return heed(await call("report.render", { format: reportFormatOf(path), sections }));
}

export function addReportCommand(program: Command, installation: Installation): void {
  program
    .command("report")
    .description("write a project's report as one HTML or PDF file")
    .argument("<project>", "an .isogal file")
    .option("--out <file>", "write it here instead of to standard output; as PDF if it is named .pdf", parseOut)
    .addOption(sectionsOption())
    .option("--json", "print a summary object instead of the report")
    .action((path: string, options: { out?: string; sections?: string[]; json?: boolean }) =>
      runBatch(installation, async (batch) => {
        checkPrintable(options.out);
        checkOutputs([path], [options.out]);
        await batch.call("project.open", { path, readOnly: true });
        const { content, rows, sections } = await renderReport(batch, options.out, options.sections);
        deliver(content, { blocks: rows, sections }, batch, options);
      }),
    );
}
