import { build, install, installChromium, run } from "./prepare.js";

install();
installChromium();
build();
const filters = process.argv.slice(2).map((word) => JSON.stringify(word));
run(`vitest run --project unit --project end-to-end ${filters.join(" ")}`);
