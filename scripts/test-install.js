import { build, install, run } from "./prepare.js";

install();
build();
run("vitest run --project install", { ISOGAL_PACKAGE: process.argv[2] ?? "" });
