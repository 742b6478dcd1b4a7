export const REPORT_FORMATS = ["html", "pdf"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function reportFormatOf(path: string | undefined): ReportFormat {
  return path?.toLowerCase().endsWith(".pdf") ? "pdf" : "html";
}

/** A section of the report, as the analyst chooses among them. */
export interface SectionChoice {
  name: string;
  title: string;
  isChosen: boolean;
  /** False while the project has nothing to put in it. */
  hasContent: boolean;
}

/** Before a section's name, makes the id that the table of contents links to. */
export const SECTION_ANCHOR = "section-";
