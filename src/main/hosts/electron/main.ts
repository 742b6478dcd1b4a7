import { installationAt } from "../installation.ts";
import { startElectronHost } from "./electron-host.ts";

// Not awaited: Electron holds back its ready event until this module has finished loading.
void startElectronHost(installationAt(import.meta.dirname), process.argv);
