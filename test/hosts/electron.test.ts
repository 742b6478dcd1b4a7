import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as settle } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CHANNELS, PAGE_URL } from "../../src/main/hosts/electron/channels.ts";
import { startElectronHost } from "../../src/main/hosts/electron/electron-host.ts";
import { printInElectron } from "../../src/main/hosts/electron/printer.ts";
import { installationAt, PROJECT_SWITCH } from "../../src/main/hosts/installation.ts";
import { createPrinter } from "../../src/main/hosts/printing.ts";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";
import { CONTENT_SECURITY_POLICY } from "../../src/shared/bridge.ts";
import { EXAMPLE, RESOURCES, startSession, temporaryFolder, writeLines } from "../support.ts";
import { app, contextBridge, dialog, invoke, ipcRenderer, registered, reset, session } from "./fake-electron.ts";

vi.mock("electron", () => import("./fake-electron.ts"));
// Nothing is built here, so there is no worker to start.
vi.mock("../../src/main/operations/tasks/worker-pool.ts", () => ({
  createWorkerPool: () => createInlineRunner(RESOURCES),
}));

/** Starts the host. `beforeReady` runs while Electron would still be starting. */
async function launch(words = [], beforeReady = () => {}) {
  const folder = temporaryFolder();
  vi.stubEnv("ISOGAL_HOME", join(folder, "home"));
  const installation = installationAt(join(folder, "out/main"));
  mkdirSync(installation.rendererFolder, { recursive: true });
  const becomeReady = reset();
  const started = startElectronHost(installation, ["electron", ".", ...words]);
  beforeReady();
  becomeReady();
  await started;
  onTestFinished(() => {
    for (const window of registered.windows) window.close();
    vi.unstubAllEnvs();
  });
  return { folder, installation, window: registered.windows[0] };
}

async function createProjects(...names) {
  const { call, folder } = startSession();
  const paths = names.map((name) => join(folder, name));
  for (const path of paths) await call("project.create", { path });
  await call("project.close");
  return { folder, paths };
}

const callFrom = (window, name, request = {}) => invoke(window, CHANNELS.call, [name, request]);
const pathIn = async (window) => (await callFrom(window, "project.snapshot")).value?.path ?? null;
const openPaths = () => Promise.all(registered.windows.map(pathIn));

function clickMenu(label) {
  const items = registered.menu.flatMap((menu) => menu.submenu ?? []);
  items.find((item) => item.label === label).click();
}

describe("isolation", () => {
  test("the window is sandboxed and isolated, and loads from the application's own scheme", async () => {
    const { window, installation } = await launch();
    expect(window.options.webPreferences).toEqual({
      preload: installation.preloadPath,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    });
    expect(window.webContents.mainFrame.url).toBe("isogal://app/");
    expect(registered.schemes).toEqual([{ scheme: "isogal", privileges: { standard: true, secure: true } }]);
  });

  test("the scheme serves the page with a policy that forbids eval, and nothing outside its folder", async () => {
    const { installation, folder } = await launch();
    writeLines(installation.rendererFolder, "index.html", ["The page"]);
    writeLines(join(folder, "out"), "private.html", ["Private"]);
    const page = await registered.protocols.isogal({ url: PAGE_URL });
    expect(await page.text()).toBe("The page\n");
    expect(page.headers.get("Content-Security-Policy")).toBe(CONTENT_SECURITY_POLICY);
    expect(CONTENT_SECURITY_POLICY).toContain("default-src 'none'; script-src 'self';");
    for (const url of [`${PAGE_URL}../private.html`, `${PAGE_URL}..%2fprivate.html`, "isogal://other/index.html"]) {
      expect((await registered.protocols.isogal({ url })).status, url).toBe(404);
    }
  });

  test("navigation and new windows are denied", async () => {
    const { webContents } = (await launch()).window;
    const navigation = { preventDefault: vi.fn() };
    webContents.emit("will-navigate", navigation);
    expect(navigation.preventDefault).toHaveBeenCalled();
    const [decide] = webContents.setWindowOpenHandler.mock.lastCall;
    expect(decide({ url: PAGE_URL })).toEqual({ action: "deny" });
  });

  test("permissions are denied, and no dictionary is asked for", async () => {
    const { webContents } = (await launch()).window;
    const { setPermissionRequestHandler, setPermissionCheckHandler, setSpellCheckerLanguages } = session.defaultSession;
    const answer = vi.fn();
    setPermissionRequestHandler.mock.lastCall[0](webContents, "geolocation", answer);
    expect(answer).toHaveBeenCalledWith(false);
    expect(setPermissionCheckHandler.mock.lastCall[0](webContents, "geolocation")).toBe(false);
    expect(setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  });
});

describe("messages", () => {
  test.each([
    ["contents that are not ours", { sender: {} }],
    ["a frame that is gone", { senderFrame: null }],
    ["an inner frame", { senderFrame: { parent: {}, url: PAGE_URL } }],
    ["another page", { senderFrame: { parent: null, url: "isogal://app.other/" } }],
  ])("are not heard from %s", async (_, sender) => {
    const { window } = await launch();
    for (const channel of [CHANNELS.call, CHANNELS.chooseFile]) {
      const sending = invoke(window, channel, ["project.create", { path: null }], sender);
      await expect(sending).rejects.toThrow(/does not come from Isogal's page/);
    }
    expect(await callFrom(window, "project.snapshot")).toEqual({ value: null });
  });

  test("have their payloads checked", async () => {
    const { window } = await launch();
    expect(await callFrom(window, "project.open", { path: 7 })).toMatchObject({ failure: { kind: "input" } });
    expect(await callFrom(window, { name: "no name" })).toMatchObject({ failure: { kind: "input" } });
    await expect(invoke(window, CHANNELS.chooseFile, [{ mode: "delete" }])).rejects.toThrow();
    expect(dialog.showSaveDialog).not.toHaveBeenCalled();
  });

  test("are not sent to a window that is half closed", async () => {
    const { window } = await launch();
    window.webContents.destroyed = true;
    expect(await callFrom(window, "project.create", { path: null })).toEqual({ value: undefined });
  });

  test("pass through the preload, which shows the page three functions and no IPC event", async () => {
    const { window } = await launch();
    ipcRenderer.invoke = (channel, ...values) => invoke(window, channel, values);
    await import("../../src/main/hosts/electron/preload.ts");
    const [name, bridge] = contextBridge.exposeInMainWorld.mock.lastCall;
    expect([name, ...Object.keys(bridge).sort()]).toEqual(["isogal", "call", "chooseFile", "listen", "pathOf"]);

    const listener = vi.fn();
    bridge.listen(listener);
    await bridge.call("project.create", { path: null, title: "Bridged" });
    for (const { channel, event } of window.webContents.sent) ipcRenderer.emit(channel, { sender: ipcRenderer }, event);
    expect(listener.mock.calls).toMatchObject([[{ snapshot: { contents: { settings: { title: "Bridged" } } } }]]);
  });
});

describe("windows", () => {
  test("each project on the command line gets one, whatever its extension if the launcher names it", async () => {
    const { paths } = await createProjects("north.isogal", "south.db");
    await launch([paths[0], PROJECT_SWITCH + paths[1], "--no-sandbox", paths[0]]);
    expect(await openPaths()).toEqual(paths);
    expect(app.addRecentDocument.mock.calls.flat()).toEqual(paths);
  });

  test("a file manager's URL is read as a path", async () => {
    const { paths } = await createProjects("Großer Karoo 1.isogal");
    await launch([pathToFileURL(paths[0]).href]);
    expect(await openPaths()).toEqual(paths);
  });

  test("files that macOS announces together get one each", async () => {
    const { paths } = await createProjects("north.isogal", "south.isogal");
    await launch();
    for (const path of paths) app.emit("open-file", { preventDefault() {} }, path);
    await settle();
    expect(await openPaths()).toEqual(paths);
  });

  test.each([
    ["oom", PAGE_URL],
    ["launch-failed", ""],
  ])("a page that ends by %s leaves the project open, and is followed by '%s'", async (reason, url) => {
    const { paths } = await createProjects("north.isogal");
    const { window } = await launch(paths);
    window.webContents.mainFrame.url = "";
    window.webContents.emit("render-process-gone", {}, { reason });
    expect(window.webContents.mainFrame.url).toBe(url);
    window.webContents.mainFrame.url = PAGE_URL;
    expect(await openPaths()).toEqual(paths);
  });

  test("a file that macOS announces before the start gets the first one", async () => {
    const { paths } = await createProjects("north.isogal");
    await launch([], () => app.emit("open-file", { preventDefault() {} }, paths[0]));
    expect(await openPaths()).toEqual(paths);
  });

  test("a project that is open elsewhere is brought forward, and cannot be saved over", async () => {
    const { paths } = await createProjects("north.isogal", "south.isogal");
    await launch(paths);
    const [north, south] = registered.windows;
    north.minimized = true;
    await callFrom(south, "project.open", { path: paths[0] });
    expect(registered.focused).toBe(north);
    expect(north.minimized).toBe(false);
    for (const name of ["project.saveAs", "project.create"]) {
      expect((await callFrom(south, name, { path: paths[0] })).failure.message).toMatch(/open in another window/);
    }
    expect(await openPaths()).toEqual(paths);

    north.close();
    await callFrom(south, "project.open", { path: paths[0] });
    expect(await pathIn(south)).toBe(paths[0]);
  });

  test.skipIf(process.platform === "win32")("a link to an open project gets no second one", async () => {
    const { folder, paths } = await createProjects("north.isogal");
    const link = join(folder, "link.isogal");
    symlinkSync(paths[0], link);
    await launch([paths[0], link]);
    expect(await openPaths()).toEqual(paths);
  });

  test("a second instance quits", async () => {
    reset();
    app.requestSingleInstanceLock.mockReturnValue(false);
    await startElectronHost(installationAt(temporaryFolder()), []);
    expect(app.quit).toHaveBeenCalled();
    expect(registered.windows).toEqual([]);
  });

  test("the first instance opens the second's file, from the second's folder", async () => {
    const { folder, paths } = await createProjects("north.isogal", "south.isogal");
    await launch([paths[0]]);
    app.emit("second-instance", {}, ["electron", "north.isogal", "south.isogal"], folder);
    await settle();
    expect(await openPaths()).toEqual(paths);
  });

  test("a file that cannot be opened is explained beside an empty one", async () => {
    await launch([writeLines(temporaryFolder(), "text.isogal", ["Text"])]);
    expect(dialog.showErrorBox.mock.lastCall[1]).toBe("text.isogal: this is not an Isogal project.");
    expect(await openPaths()).toEqual([null]);
  });
});

describe("the menu", () => {
  test.each([
    ["New Project…", "new"],
    ["Open…", "open"],
    ["Open the Example", "open-example"],
    ["Save As…", "save-as"],
    ["Export Blocks…", "export-blocks"],
    ["Export Report…", "export-report"],
    ["Close Project", "close"],
    ["Undo", "undo"],
    ["Redo", "redo"],
  ])("sends %s to the page in front", async (label, command) => {
    const { window } = await launch();
    clickMenu(label);
    expect(window.webContents.sent).toEqual([{ channel: CHANNELS.event, event: { type: "command", command } }]);
  });

  test("brings up a window if there is none, and hands it the command once it has loaded", async () => {
    (await launch()).window.close();
    clickMenu("Open…");
    expect(registered.windows.map((window) => window.isDestroyed())).toEqual([true, false]);
    const { sent } = registered.windows[1].webContents;
    expect(sent).toEqual([]);
    await settle();
    expect(sent.map(({ event }) => event)).toEqual([{ type: "command", command: "open" }]);
  });

  test("offers editing in a text field, copying on selected text, and nothing elsewhere", async () => {
    const { window } = await launch();
    const editFlags = { canCut: false, canCopy: false, canPaste: true, canSelectAll: true };
    for (const place of [{ isEditable: true }, { selectionText: "12.5" }, {}])
      window.webContents.emit("context-menu", {}, { isEditable: false, selectionText: "", editFlags, ...place });
    const usable = (items) => items.filter(({ role, enabled = true }) => role && enabled).map(({ role }) => role);
    expect(registered.popups.map(usable)).toEqual([["paste", "selectAll"], ["copy"]]);
  });
});

describe("a window's place", () => {
  const SMALL_SCREEN = { x: 0, y: 0, width: 1280, height: 672 };

  function reopen(window, changes) {
    Object.assign(window, changes).close();
    clickMenu("New Window");
    return registered.windows.at(-1);
  }

  test("fits a 1080p screen at 150 %", async () => {
    const { window } = await launch([], () => Object.assign(registered, { workArea: SMALL_SCREEN }));
    expect(window.bounds).toEqual(SMALL_SCREEN);
    expect(window.options.minHeight).toBeLessThanOrEqual(SMALL_SCREEN.height);
  });

  test("is remembered", async () => {
    const place = { bounds: { x: 30, y: 40, width: 1200, height: 700 }, maximized: true };
    expect(reopen((await launch()).window, place)).toMatchObject(place);
  });

  test("comes back from a screen that has gone", async () => {
    const bounds = { x: 2500, y: -300, width: 1200, height: 1400 };
    expect(reopen((await launch()).window, { bounds }).bounds).toEqual({ x: 720, y: 0, width: 1200, height: 1040 });
  });
});

describe("dialogs", () => {
  const choose = (window, mode) =>
    invoke(window, CHANNELS.chooseFile, [{ mode, title: "Choose", description: "Table", extensions: ["csv"] }]);

  test("give the chosen file, or null when cancelled", async () => {
    const { window } = await launch();
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ["stations.csv"] });
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: "" });
    expect(await choose(window, "open")).toBe("stations.csv");
    expect(await choose(window, "open")).toBeNull();
    expect(await choose(window, "save")).toBeNull();
    expect(dialog.showOpenDialog.mock.lastCall[0]).toBe(window);
  });

  test("start in Documents, then in the project's folder, then in that of the file last chosen", async () => {
    const { folder, paths } = await createProjects("area.isogal");
    const { window } = await launch();
    const startOfNext = async (filePaths = []) => {
      dialog.showOpenDialog.mockResolvedValueOnce({ filePaths });
      await choose(window, "open");
      return dialog.showOpenDialog.mock.lastCall[1].defaultPath;
    };
    await callFrom(window, "project.openExample");
    expect(await startOfNext()).toBe("/documents");
    await callFrom(window, "project.open", { path: paths[0] });
    expect(await startOfNext([join(folder, "data", "stations.csv")])).toBe(folder);
    await callFrom(window, "notes.write", { text: "An edit changes nothing here" });
    expect(await startOfNext()).toBe(join(folder, "data"));
  });

  test.each([
    ["new", "new.csv"],
    ["new.txt", "new.txt"],
    ["taken", "taken"],
  ])("complete the name %s to %s, never reaching a file unasked", async (typed, saved) => {
    const { window, folder } = await launch();
    writeLines(folder, "taken.csv", []);
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, typed) });
    expect(await choose(window, "save")).toBe(join(folder, saved));
  });
});

describe("printing", () => {
  async function startPrinting(print) {
    await launch();
    registered.print = print;
    const printer = createPrinter(printInElectron);
    const controller = new AbortController();
    return { controller, printed: printer("<p>The page</p>", controller.signal) };
  }

  test("uses a hidden, sandboxed window without scripts, and leaves neither it nor the page behind", async () => {
    const { printed } = await startPrinting(async () => Buffer.from("%PDF"));
    expect(String(await printed)).toBe("%PDF");
    const hidden = registered.windows[1];
    expect(hidden.options).toMatchObject({ show: false, webPreferences: { javascript: false, sandbox: true } });
    expect(hidden.options.webPreferences.preload).toBeUndefined();
    expect(hidden.loaded.text).toBe("<p>The page</p>");
    expect([hidden.isDestroyed(), existsSync(hidden.loaded.path)]).toEqual([true, false]);
  });

  test("can be cancelled while Electron has not answered", async () => {
    const { printed, controller } = await startPrinting(() => new Promise(() => controller.abort()));
    await expect(printed).rejects.toThrow("Stopped");
    expect(registered.windows[1].isDestroyed()).toBe(true);
  });

  test("is how a window saves its report as PDF", async () => {
    const { window, folder } = await launch();
    registered.print = async () => Buffer.from("%PDF");
    await callFrom(window, "project.create", { path: null, title: "Printed" });
    await callFrom(window, "settings.update", { method: "nogap", omittedSections: ["maps"] });
    await callFrom(window, "sources.import", { path: EXAMPLE.truth, kind: "means" });
    expect(await callFrom(window, "report.save", { path: join(folder, "a.pdf") })).toEqual({ value: undefined });
    expect(readFileSync(join(folder, "a.pdf"), "utf8")).toBe("%PDF");
    expect(registered.windows[1].loaded.text).toContain("<h1>Printed</h1>");
  });
});
