// npm's `prepare` script: builds for `npm pack`, and for an install from a git URL or a folder.
import { execSync } from "node:child_process";
import { existsSync, realpathSync, unlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { build, install, root } from "./prepare.js";

const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
const isGlobal = process.env.npm_config_global === "true" || process.env.npm_config_location === "global";
const isTemporaryClone = "_PACOTE_NO_PREPARE_" in process.env;

/**
 * With `--global` and a git URL, npm links its temporary clone into place by mistake, and then deletes the clone
 * with the dependencies inside. A copy in place of the link lets it finish.
 */
function replaceLinkWithCopy() {
  const place = join(execSync("npm root --global", { encoding: "utf8" }).trim(), "isogal");
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  execSync("npm install --global --install-links .", { cwd: root, stdio: "inherit" });
}

// npm also runs this after installing the checkout's own packages, which needs no build and is what `install` calls.
const isOwnInstall = ["ci", "install"].includes(command) && !isGlobal && relative(project, root) === "";

if (!isOwnInstall) {
  install();
  build();
  if (isGlobal && isTemporaryClone) replaceLinkWithCopy();
}
