import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./prepare.js";

/** The folder of real data: the one that is given, or else the usual one. Exits if it is not there. */
export function dataFolderOr(given, usage) {
  const folder = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(root, "../shared/data");
  if (existsSync(folder)) return folder;
  console.error(`There is no data folder at ${folder}. Name one: ${usage}`);
  console.error("docs/accuracy.md lists the files that it must hold.");
  process.exit(2);
}
