import { parseArgs } from "node:util";
import { dataFolderOr } from "./data-folder.js";
import { build, install, run } from "./prepare.js";

const text = { type: "string" };
const { data, seed = "0", only = "" } = parseArgs({ options: { data: text, seed: text, only: text } }).values;
const ISOGAL_DATA = dataFolderOr(data, "npm run accuracy -- --data FOLDER");
install();
build();
run(`node validation/accuracy.ts --seed ${Number(seed)} --only ${JSON.stringify(only)}`, { ISOGAL_DATA });
