import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, install, root, run } from "./prepare.js";

const given = process.argv[2];
const dataFolder = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(root, "../shared/data");
if (!existsSync(dataFolder)) {
  console.error(`There is no data folder at ${dataFolder}. Name one: npm run validate -- FOLDER`);
  console.error("docs/accuracy.md lists the files that it must hold.");
  process.exit(2);
}
install();
build();
run("vitest run --project validation --reporter verbose", { ISOGAL_DATA: dataFolder });
