declare module "shpjs" {
  import type { Geometry } from "geojson";

  /** One entry a record; null where a record has no shape. */
  export function parseShp(shp: Uint8Array): (Geometry | null)[];

  /** `encoding` is the text of a .cpg file. Without one, or with an unknown one, text is read as UTF-8. */
  export function parseDbf(dbf: Uint8Array, encoding?: string): Record<string, unknown>[];
}
