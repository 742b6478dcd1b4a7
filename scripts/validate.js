import { dataFolderOr } from "./data-folder.js";
import { build, install, run } from "./prepare.js";

const ISOGAL_DATA = dataFolderOr(process.argv[2], "npm run validate -- FOLDER");
install();
build();
run("vitest run --project validation --reporter verbose", { ISOGAL_DATA });
