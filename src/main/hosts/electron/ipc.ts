import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { app, type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain } from "electron";
import { REQUESTS } from "../../../shared/api.ts";
import { type FileRequest, fileRequestSchema } from "../../../shared/bridge.ts";
import { InputError, outcomeOf } from "../../../shared/errors.ts";
import { CHANNELS, PAGE_URL } from "./channels.ts";
import type { ProjectWindow, Windows } from "./windows.ts";

export function registerIpc(windows: Windows): void {
  /** Only the top frame of one of our windows, showing our page, is heard. */
  const senderOf = ({ sender, senderFrame }: IpcMainInvokeEvent): ProjectWindow => {
    const owner = windows.ownerOf(sender);
    if (owner && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL)) return owner;
    throw new Error("The message does not come from Isogal's page.");
  };

  ipcMain.handle(CHANNELS.call, (event, name: unknown, request: unknown) => {
    const owner = senderOf(event);
    return outcomeOf(() => callFrom(owner, windows, name, request));
  });
  ipcMain.handle(CHANNELS.chooseFile, async (event, request: unknown) => {
    const owner = senderOf(event);
    // Without a folder, every dialog would open in Downloads.
    const folder = owner.folder ?? app.getPath("documents");
    const path = await chooseFile(owner.window, folder, fileRequestSchema.parse(request));
    if (path !== null) owner.folder = dirname(path);
    return path;
  });
}

/** A project is open in one window at most: opening it again goes to that window, and it cannot be saved over. */
function callFrom(owner: ProjectWindow, windows: Windows, name: unknown, request: unknown): Promise<unknown> {
  const takesUpFile = name === "project.open" || name === "project.create" || name === "project.saveAs";
  const path = takesUpFile ? REQUESTS["project.open"].safeParse(request).data?.path : undefined;
  const holder = path === undefined ? undefined : windows.holderOf(path);
  if (!holder?.path || holder === owner) return owner.session.callUnchecked(name, request);
  if (name === "project.open") return windows.show(holder.path);
  throw new InputError("it is open in another window. Choose another name.", { file: basename(holder.path) });
}

async function chooseFile(window: BrowserWindow, folder: string, request: FileRequest): Promise<string | null> {
  const { mode, title, description, extensions, suggestedName } = request;
  const filters = [{ name: description, extensions }];
  if (mode === "open") {
    const anyFile = { name: "All files", extensions: ["*"] };
    const answer = await dialog.showOpenDialog(window, {
      title,
      filters: [...filters, anyFile],
      defaultPath: folder,
      properties: ["openFile"],
    });
    return answer.filePaths[0] ?? null;
  }
  const properties = ["createDirectory", "showOverwriteConfirmation"] as const;
  const answer = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath: join(folder, suggestedName ?? ""),
    properties: [...properties],
  });
  if (answer.canceled) return null;
  // Linux's dialog adds no extension. Adding one here must not reach a file that the analyst was not asked about.
  const completed = `${answer.filePath}.${extensions[0]}`;
  return extname(answer.filePath) || existsSync(completed) ? answer.filePath : completed;
}
