import { dirname, sep } from "node:path";
import { app, BrowserWindow, dialog, nativeTheme, type WebContents } from "electron";
import type { SessionEvent } from "../../../shared/api.ts";
import type { HostEvent, MenuCommand } from "../../../shared/bridge.ts";
import { messageOf } from "../../../shared/errors.ts";
import { DARK_THEME, LIGHT_THEME } from "../../../shared/present/theme.ts";
import { realPath } from "../../operations/files.ts";
import { createSession, type Session } from "../../operations/session.ts";
import { createWorkerPool } from "../../operations/tasks/worker-pool.ts";
import { type Installation, userFolder } from "../installation.ts";
import { createPrinter } from "../printing.ts";
import { CHANNELS, PAGE_URL } from "./channels.ts";
import { printInElectron } from "./printer.ts";
import { nextPlace, rememberPlace } from "./window-place.ts";

export interface ProjectWindow {
  window: BrowserWindow;
  session: Session;
  /** The project that it has open. */
  path: string | null;
  /** Where its file dialogs start: the folder of the file last chosen, or of the project if that came later. */
  folder: string | null;
  /** Settles once the page listens for events. */
  loaded: Promise<void>;
}

export class Windows {
  readonly #installation: Installation;
  readonly #open = new Set<ProjectWindow>();

  constructor(installation: Installation) {
    this.#installation = installation;
  }

  ownerOf(contents: WebContents): ProjectWindow | undefined {
    return [...this.#open].find(({ window }) => window.webContents === contents);
  }

  holderOf(path: string): ProjectWindow | undefined {
    return [...this.#open].find((candidate) => candidate.path !== null && realPath(candidate.path) === realPath(path));
  }

  /** Brings a project to the front, in the window that has it or else in an empty one. Null shows an empty window. */
  async show(path: string | null): Promise<void> {
    const holder = path === null ? undefined : this.holderOf(path);
    const target = holder ?? this.#emptyWindow();
    bringForward(target.window);
    if (path === null || holder) return;
    await target.session
      .call("project.open", { path })
      .catch((error: unknown) => dialog.showErrorBox("Isogal cannot open the project", messageOf(error)));
  }

  /** With no window in front, as on macOS when all are closed, a command goes to an empty one. */
  async command(command: MenuCommand): Promise<void> {
    const focused = BrowserWindow.getFocusedWindow();
    if (focused) return send(focused, { type: "command", command });
    const { window, loaded } = this.#emptyWindow();
    bringForward(window);
    await loaded;
    send(window, { type: "command", command });
  }

  #emptyWindow(): ProjectWindow {
    return [...this.#open].find(({ path }) => path === null) ?? this.#create();
  }

  #create(): ProjectWindow {
    const { preloadPath, workerPath, resourcesFolder } = this.#installation;
    const { geometry, isMaximized } = nextPlace(this.#open.size);
    const window = new BrowserWindow({
      ...geometry,
      backgroundColor: (nativeTheme.shouldUseDarkColors ? DARK_THEME : LIGHT_THEME).background,
      webPreferences: {
        preload: preloadPath,
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (isMaximized) window.maximize();
    window.on("close", () => rememberPlace(window));
    const onEvent = (event: SessionEvent) => {
      if (event.type === "project") notePath(opened, event.snapshot?.path ?? null);
      send(window, event);
    };
    const runner = createWorkerPool(workerPath, resourcesFolder);
    const session = createSession({
      host: "window",
      resourcesFolder,
      userFolder: userFolder(),
      runner,
      printer: createPrinter(printInElectron),
      onEvent,
    });
    // Loading fails if the window is closed first, and then nothing waits for it.
    const loaded = window.loadURL(PAGE_URL).catch(() => {});
    const opened: ProjectWindow = { window, session, path: null, folder: null, loaded };
    this.#open.add(opened);
    window.on("closed", () => {
      this.#open.delete(opened);
      session.close();
    });
    window.webContents.on("render-process-gone", (_, { reason }) => {
      // The project lives in this process, so a new page takes it up where it was.
      if (reason !== "crashed" && reason !== "oom") return;
      dialog.showErrorBox("Isogal's window has stopped", "It will now be loaded again. The project is still open.");
      if (!window.isDestroyed()) void window.loadURL(PAGE_URL);
    });
    return opened;
  }
}

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

function notePath(opened: ProjectWindow, path: string | null): void {
  if (path === opened.path) return;
  opened.path = path;
  if (path === null) return;
  app.addRecentDocument(path);
  // The example is copied to Isogal's own folder, which is no place for the analyst's files.
  if (!path.startsWith(userFolder() + sep)) opened.folder = dirname(path);
}

function send(window: BrowserWindow, event: HostEvent): void {
  // While a window closes, its contents are destroyed before it is.
  if (window.isDestroyed() || window.webContents.isDestroyed()) return;
  window.webContents.send(CHANNELS.event, event);
}
