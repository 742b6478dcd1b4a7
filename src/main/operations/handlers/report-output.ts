import type { CheckedRequest } from "../../../shared/api.ts";
import { reportFormatOf } from "../../../shared/domain/report.ts";
import { printWithPageNumbers } from "../../report/page-numbers.ts";
import { writeWholeFile } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";
import { checkExportPath } from "./exports.ts";
import { listSections, renderReport } from "./report.ts";

async function render({ format, sections }: CheckedRequest<"report.render">, workbench: Workbench) {
  const { jobs, environment } = workbench;
  const { text, ...summary } = await renderReport(workbench, sections);
  if (format === "html") return { content: text, ...summary };
  const content = await jobs.watch("Printing the PDF", ({ signal }) =>
    printWithPageNumbers(text, (html) => environment.printer(html, signal)),
  );
  return { content, ...summary };
}

export const reportHandlers: HandlersOf<"report"> = {
  "report.sections": ({ sections }, workbench) => listSections(workbench, sections),
  "report.render": render,

  async "report.save"({ path }, workbench) {
    checkExportPath(path);
    writeWholeFile(path, (await render({ format: reportFormatOf(path) }, workbench)).content);
  },
};
