// The part of Electron that the host uses. It throws where Electron is documented to, and draws nothing.

import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { vi } from "vitest";

export const app = new EventEmitter();
export const [protocol, session, dialog, ipcMain, Menu, contextBridge] = [{}, {}, {}, {}, {}, {}];
export const ipcRenderer = new EventEmitter();
export const screen = {
  getPrimaryDisplay: () => screen.getDisplayMatching(),
  getDisplayMatching() {
    assertReady(true, "The screen was asked");
    return { workArea: registered.workArea };
  },
};
export const nativeTheme = { shouldUseDarkColors: false };

/** What the host has handed to Electron. */
export const registered = {};

function assertReady(isExpected, what) {
  if (app.isReady() !== isExpected) throw new Error(`${what} ${isExpected ? "before" : "after"} the app is ready`);
}

class WebContents extends EventEmitter {
  sent = [];
  destroyed = false;
  mainFrame = { parent: null, url: "" };
  setWindowOpenHandler = vi.fn();
  isDestroyed = () => this.destroyed;
  printToPDF = vi.fn(() => registered.print());

  send(channel, event) {
    if (this.destroyed) throw new TypeError("Object has been destroyed");
    this.sent.push({ channel, event: structuredClone(event) });
  }
}

export class BrowserWindow extends EventEmitter {
  static getFocusedWindow = () => registered.focused;

  #contents = new WebContents();
  #destroyed = false;
  minimized = false;
  maximized = false;
  isMinimized = () => this.minimized;
  isMaximized = () => this.maximized;
  getNormalBounds = () => this.bounds;
  isDestroyed = () => this.#destroyed;

  constructor(options) {
    super();
    assertReady(true, "A window was created");
    this.options = options;
    const { x, y, width, height } = options;
    this.bounds = { x, y, width, height };
    registered.windows.push(this);
    app.emit("web-contents-created", {}, this.#contents);
  }

  get webContents() {
    if (this.#destroyed) throw new TypeError("Object has been destroyed");
    return this.#contents;
  }

  async loadURL(url) {
    this.#contents.mainFrame.url = url;
  }

  async loadFile(path) {
    this.loaded = { path, text: readFileSync(path, "utf8") };
  }

  destroy() {
    this.close();
  }

  maximize() {
    this.maximized = true;
  }

  restore() {
    this.minimized = false;
  }

  focus() {
    registered.focused = this;
  }

  close() {
    if (this.#destroyed) return;
    this.emit("close");
    this.#contents.destroyed = true;
    this.#destroyed = true;
    if (registered.focused === this) registered.focused = null;
    this.emit("closed");
  }
}

function resetApp() {
  const { promise, resolve } = Promise.withResolvers();
  let isReady = false;
  Object.assign(app.removeAllListeners(), {
    requestSingleInstanceLock: vi.fn(() => true),
    quit: vi.fn(),
    addRecentDocument: vi.fn(),
    getPath: (name) => `/${name}`,
    isReady: () => isReady,
    whenReady: () => promise,
  });
  return () => {
    isReady = true;
    resolve();
  };
}

/** Starts afresh. Returns the function that makes the app ready. */
export function reset() {
  Object.assign(registered, { windows: [], focused: null, schemes: [], protocols: {}, channels: {}, menu: null });
  Object.assign(registered, { popups: [], workArea: { x: 0, y: 0, width: 1920, height: 1040 } });
  protocol.registerSchemesAsPrivileged = (schemes) => {
    assertReady(false, "A scheme was registered");
    registered.schemes = schemes;
  };
  protocol.handle = (scheme, handler) => {
    assertReady(true, "A protocol was handled");
    registered.protocols[scheme] = handler;
  };
  ipcMain.handle = (channel, handler) => {
    registered.channels[channel] = handler;
  };
  Menu.buildFromTemplate = (template) => Object.assign(template, { popup: () => registered.popups.push(template) });
  Menu.setApplicationMenu = (menu) => {
    registered.menu = menu;
  };
  session.defaultSession = {
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
  };
  Object.assign(dialog, { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showErrorBox: vi.fn() });
  contextBridge.exposeInMainWorld = vi.fn();
  return resetApp();
}

/** What `ipcRenderer.invoke` does from a window's page. `sender` overrides parts of the event. */
export async function invoke(window, channel, values, sender = {}) {
  const event = { sender: window.webContents, senderFrame: window.webContents.mainFrame, ...sender };
  return structuredClone(await registered.channels[channel](event, ...structuredClone(values)));
}
