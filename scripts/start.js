import { build, install } from "./prepare.js";

install();
build();
// npm runs scripts in the project's folder; a file named on the command line is meant from where the user is.
process.chdir(process.env.INIT_CWD ?? ".");
await import("../bin/isogal.js");
