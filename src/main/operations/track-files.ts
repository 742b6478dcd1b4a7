import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../shared/errors.ts";
import { inNaturalOrder } from "../../shared/text.ts";
import { mayHoldData } from "../formats/archive/unwrap.ts";
import { explained } from "./files.ts";

/** Projects, and what goes along with a shapefile. */
const NO_LINES = /\.(isogal(-\w+)?|dbf|shx|sbn|sbx|qix)$/i;

/** The file itself, or those in a folder that may hold survey lines. */
export function filesAt(path: string): string[] {
  if (!explained(path, () => statSync(path)).isDirectory()) return [path];
  const paths = explained(path, () => readdirSync(path))
    .filter((name) => mayHoldData(name) && !NO_LINES.test(name))
    .sort(inNaturalOrder)
    .map((name) => join(path, name))
    .filter((inner) => explained(inner, () => statSync(inner)).isFile());
  if (paths.length === 0) throw new InputError("the folder holds no file of data.", { file: path });
  return paths;
}
