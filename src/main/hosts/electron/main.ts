import { app, dialog } from "electron";
import { messageOf } from "../../../shared/errors.ts";
import { installationAt } from "../installation.ts";
import { startElectronHost } from "./electron-host.ts";

// Not awaited: Electron holds back its ready event until this module has finished loading.
startElectronHost(installationAt(import.meta.dirname), process.argv).catch((error: unknown) => {
  // Electron would only warn, and live on without a window while holding the lock against a second start.
  dialog.showErrorBox("Isogal cannot start", messageOf(error));
  app.exit(1);
});
