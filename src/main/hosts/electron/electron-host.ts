import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app, Menu, protocol, session } from "electron";
import { type Installation, PROJECT_SWITCH } from "../installation.ts";
import { readPageFile } from "../static-files.ts";
import { PAGE_SCHEME, PAGE_URL } from "./channels.ts";
import { registerIpc } from "./ipc.ts";
import { contextMenuTemplate, menuTemplate } from "./menu.ts";
import { Windows } from "./windows.ts";

function projectsAmong(commandLine: string[], workingFolder: string): string[] {
  return commandLine
    .filter((word) => word.startsWith(PROJECT_SWITCH) || /\.isogal$/i.test(word))
    .map((word) => resolve(workingFolder, pathOf(word)));
}

/** A Linux file manager may name a file by its URL. */
function pathOf(word: string): string {
  return word.startsWith("file:///") ? fileURLToPath(word) : word.replace(PROJECT_SWITCH, "");
}

/** One process, with a window and a session for each open project. */
export async function startElectronHost(installation: Installation, commandLine: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([{ scheme: PAGE_SCHEME, privileges: { standard: true, secure: true } }]);
  const windows = new Windows(installation);
  const show = async (paths: string[]) => {
    await app.whenReady();
    for (const path of paths) await windows.show(path);
    if (paths.length === 0) await windows.show(null);
  };

  // macOS announces the file that launched the application before it is ready.
  const launchFiles = projectsAmong(commandLine, process.cwd());
  app.on("open-file", (event, path) => {
    event.preventDefault();
    if (app.isReady()) void show([path]);
    else launchFiles.push(path);
  });
  app.on("second-instance", (_, words, workingFolder) => void show(projectsAmong(words, workingFolder)));
  app.on("window-all-closed", () => process.platform !== "darwin" && app.quit());
  app.on("web-contents-created", (_, contents) => {
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    contents.on("context-menu", (_, params) => {
      const template = contextMenuTemplate(params);
      if (template.length > 0) Menu.buildFromTemplate(template).popup();
    });
  });

  await app.whenReady();
  restrictSession();
  servePage(installation.rendererFolder);
  registerIpc(windows);
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(windows)));
  await show(launchFiles);
  app.on("activate", (_, hasVisibleWindows) => hasVisibleWindows || void show([]));
}

function restrictSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_, __, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The session downloads a dictionary for each of its languages, even if no window checks spelling.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

function servePage(rendererFolder: string): void {
  protocol.handle(PAGE_SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(rendererFolder, new URL(url).pathname) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response("Not found.", { status: 404 });
  });
}
