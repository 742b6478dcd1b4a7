import { homedir } from "node:os";
import { join } from "node:path";

/** Where the built application finds its own parts. */
export interface Installation {
  /** Holds package.json. */
  rootFolder: string;
  workerPath: string;
  preloadPath: string;
  rendererFolder: string;
  resourcesFolder: string;
}

/** Before a path on Electron's command line, marks it as a project whatever its extension. */
export const PROJECT_SWITCH = "--isogal-project=";

/** `mainFolder` is out/main, the folder of the entry points. A chunk may lie elsewhere, so each entry passes its own. */
export function installationAt(mainFolder: string): Installation {
  // A packaged application keeps what its workers load beside the archive, as plain files; see electron-builder.yml.
  const unpackedMainFolder = mainFolder.replace(/app\.asar(?=[\\/]out[\\/]main$)/, "app.asar.unpacked");
  return {
    rootFolder: join(mainFolder, "../.."),
    workerPath: join(unpackedMainFolder, "worker.js"),
    preloadPath: join(mainFolder, "../preload/preload.cjs"),
    rendererFolder: join(mainFolder, "../renderer"),
    resourcesFolder: join(unpackedMainFolder, "../../resources"),
  };
}

/** The folder that Electron calls `userData`, so that both hosts share one list of recent files. */
export function userFolder(): string {
  const { ISOGAL_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (ISOGAL_HOME) return ISOGAL_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library/Application Support/Isogal");
  return join((process.platform === "win32" ? APPDATA : XDG_CONFIG_HOME) || join(homedir(), ".config"), "Isogal");
}
