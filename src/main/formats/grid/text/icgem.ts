import { InputError } from "../../../../shared/errors.ts";
import type { GridFile } from "../grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { firstLines, linesOf, numberIn } from "./lines.ts";
import { pointListReader } from "./point-list.ts";
import { checkValueCount } from "./value-list.ts";

const LONGEST_HEADER = 300;

export function isIcgem(file: GridFile): boolean {
  return firstLines(file, LONGEST_HEADER).some(([keyword]) => keyword.toLowerCase() === "latlimit_north");
}

/** A .gdf of the ICGEM calculation service: keywords, then longitude, latitude, perhaps a height, and the value. */
export function openIcgem(file: GridFile): SourceGrid {
  const { header, headerEnd } = readHeader(file);
  const need = (keyword: string) => {
    const value = numberIn(header.get(keyword));
    if (Number.isNaN(value)) throw new InputError(`the header has no number for ${keyword}.`, { file: file.name });
    return value;
  };
  const [columns, rows] = [need("longitude_parallels"), need("latitude_parallels")];
  checkSides(columns, rows, file.name);
  const [west, south] = [need("longlimit_west"), need("latlimit_south")];
  const x = evenCoordinates(west, (need("longlimit_east") - west) / (columns - 1), columns);
  const y = evenCoordinates(south, (need("latlimit_north") - south) / (rows - 1), rows);
  const read = pointListReader(file, {
    x,
    y,
    headerEnd,
    width: (header.get("grid_format") ?? "long_lat_value").split("_").length,
    gap: numberIn(header.get("gapvalue")),
    checkCount: (count) => checkValueCount(count, columns, rows, file),
  });
  const variable = header.get("functional") ?? "z";
  return { variable, unit: header.get("unit") ?? null, system: { kind: "degrees" }, x, y, read };
}

function readHeader(file: GridFile): { header: Map<string, string>; headerEnd: number } {
  const header = new Map<string, string>();
  for (const { number, words } of linesOf(file)) {
    const keyword = words[0].toLowerCase();
    if (keyword.startsWith("end_of_head")) return { header, headerEnd: number };
    if (header.size > LONGEST_HEADER) break;
    header.set(keyword, words[1]);
  }
  throw new InputError("the header has no end_of_head line. The file may be cut short.", { file: file.name });
}
