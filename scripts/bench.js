import { build, install, run } from "./prepare.js";

install();
build();
run(["node bench/run.ts", ...process.argv.slice(2).map((word) => `"${word}"`)].join(" "));
