import { readFile } from "node:fs/promises";
import { extname, resolve, sep } from "node:path";
import { CONTENT_SECURITY_POLICY } from "../../shared/bridge.ts";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

export const SECURITY_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/** A file of the built page, by its URL path; null for anything else, inside the folder or out of it. */
export async function readPageFile(rendererFolder: string, urlPath: string) {
  const path = resolve(rendererFolder, `.${urlPath === "/" ? "/index.html" : urlPath}`);
  const mediaType = MEDIA_TYPES[extname(path)];
  if (!mediaType || !path.startsWith(resolve(rendererFolder) + sep)) return null;
  const body = await readFile(path).catch(() => null);
  return body && { body, headers: { ...SECURITY_HEADERS, "Content-Type": mediaType } };
}
