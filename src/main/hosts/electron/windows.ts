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

export interface ProjectWindow {
  window: BrowserWindow;
  session: Session;
  /** The project that it has open. */
  path: string | null;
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
    const target = holder ?? [...this.#open].find((candidate) => candidate.path === null) ?? this.#create();
    if (target.window.isMinimized()) target.window.restore();
    target.window.focus();
    if (path === null || holder) return;
    await target.session
      .call("project.open", { path })
      .catch((error: unknown) => dialog.showErrorBox("Isogal cannot open the project", messageOf(error)));
  }

  /** With no window in front, as on macOS when all are closed, a command brings one up. */
  command(command: MenuCommand): void {
    const focused = BrowserWindow.getFocusedWindow();
    if (focused) send(focused, { type: "command", command });
    else void this.show(null);
  }

  #create(): ProjectWindow {
    const { preloadPath, workerPath, resourcesFolder } = this.#installation;
    const window = new BrowserWindow({
      width: 1440,
      height: 900,
      minWidth: 1100,
      minHeight: 700,
      backgroundColor: (nativeTheme.shouldUseDarkColors ? DARK_THEME : LIGHT_THEME).background,
      webPreferences: {
        preload: preloadPath,
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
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
    const opened: ProjectWindow = { window, session, path: null };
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
    void window.loadURL(PAGE_URL);
    return opened;
  }
}

function notePath(opened: ProjectWindow, path: string | null): void {
  if (path !== null && path !== opened.path) app.addRecentDocument(path);
  opened.path = path;
}

function send(window: BrowserWindow, event: HostEvent): void {
  // While a window closes, its contents are destroyed before it is.
  if (window.isDestroyed() || window.webContents.isDestroyed()) return;
  window.webContents.send(CHANNELS.event, event);
}
