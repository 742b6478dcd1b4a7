import { existsSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../../../shared/errors.ts";
import type { Installation } from "../installation.ts";
import { launchElectron } from "./launch-electron.ts";
import { parseWithin } from "./parsers.ts";

interface WindowOptions {
  browser?: boolean;
  open: boolean;
  port?: number;
}

export function checkProjectExists(file: string): void {
  if (existsSync(file)) return;
  throw new InputError("no such project or command. `isogal --help` lists the commands.", { file });
}

/** With no command, `isogal` opens the workstation. */
export function addWindowCommand(program: Command, installation: Installation): void {
  program
    .argument("[project]", "an .isogal file to open in the workstation")
    .option("--browser", "serve the workstation to a browser instead of opening its own window")
    .option("--no-open", "only print the browser host's address")
    .option("--port <number>", "the browser host's port (default: any free one)", parseWithin(0, 65535))
    .action(async (file: string | undefined, { browser, open, port }: WindowOptions) => {
      if (file !== undefined) checkProjectExists(file);
      if (!browser && open && port === undefined) {
        const obstacle = await launchElectron(installation, file);
        if (obstacle === null) return;
        console.error(`Using the browser instead of a desktop window: ${obstacle}.`);
      }
      // Loaded only now, so that the other commands start sooner.
      const { startBrowserHost } = await import("../browser/browser-host.ts");
      await startBrowserHost(installation, { file, port: Math.floor(port ?? 0), open });
    });
}
