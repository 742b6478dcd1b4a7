import { z } from "zod";
import type { SessionEvent } from "./api.ts";
import type { Outcome } from "./errors.ts";

export const fileRequestSchema = z.object({
  mode: z.enum(["open", "save"]),
  title: z.string(),
  /** What to call the accepted files, such as "Isogal project". */
  description: z.string(),
  /** Without dots. A saved file gets the first if it has none. */
  extensions: z.array(z.string()).min(1),
  suggestedName: z.string().optional(),
});
export type FileRequest = z.infer<typeof fileRequestSchema>;

/** What a native menu can ask of the page. The page runs it as it would its own button. */
export type MenuCommand =
  | "new"
  | "open"
  | "open-example"
  | "save-as"
  | "compare"
  | "close"
  | "undo"
  | "redo"
  | "export-blocks"
  | "export-report"
  | "export-pdf";

export type HostEvent = SessionEvent | { type: "command"; command: MenuCommand };

/** All that the page knows of its host. Electron's preload provides it as `window.isogal`. */
export interface Bridge {
  call(name: string, request: unknown): Promise<Outcome>;
  listen(listener: (event: HostEvent) => void): void;
  /** A native dialog; null if cancelled. Where a host has none, the page shows its own. */
  chooseFile?(request: FileRequest): Promise<string | null>;
  /** Where a dropped file lies. A browser does not tell, and the page then sends the file itself. */
  pathOf?(file: File): string;
}

/** Scripts and connections come from the application alone. Plotly and OpenLayers need inline styles. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");
