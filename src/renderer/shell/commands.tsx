import type { FileRequest, MenuCommand } from "../../shared/bridge.ts";
import { exportFile, exportReport } from "../exporting/export-file.tsx";
import { bridge, hasNativeMenu } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { compareWith } from "../state/view.ts";
import { chooseFile, projectName } from "../ui/file-dialog.tsx";

const PROJECT_FILE = { description: "Isogal project", extensions: ["isogal"] };

async function withFile(request: FileRequest, use: (path: string) => Promise<unknown>): Promise<void> {
  const path = await chooseFile(request);
  if (path !== null) await use(path);
}

function isTyping(): boolean {
  return document.activeElement?.matches("textarea, input:not([type=checkbox])") ?? false;
}

export const COMMANDS: Record<MenuCommand, () => unknown> = {
  new: () =>
    withFile({ mode: "save", title: "New project", suggestedName: "untitled.isogal", ...PROJECT_FILE }, (path) =>
      act("project.create", { path }),
    ),
  open: () =>
    withFile({ mode: "open", title: "Open a project", ...PROJECT_FILE }, (path) => act("project.open", { path })),
  "open-example": () => act("project.openExample", {}),
  "save-as": () =>
    withFile(
      { mode: "save", title: "Save as", suggestedName: `${projectName()}-copy.isogal`, ...PROJECT_FILE },
      (path) => act("project.saveAs", { path }),
    ),
  compare: () =>
    withFile({ mode: "open", title: "Compare with a colleague's copy", ...PROJECT_FILE }, async (path) =>
      compareWith(path),
    ),
  close: () => act("project.close", {}),
  undo: () => act("project.undo", {}),
  redo: () => act("project.redo", {}),
  "export-blocks": () => exportFile({ kind: "blocks" }),
  "export-report": () => exportReport("html"),
  "export-pdf": () => exportReport("pdf"),
};

function runFromMenu(command: MenuCommand): void {
  const isUndoing = command === "undo" || command === "redo";
  // A native menu takes these keys from the text field, so hand them back.
  if (isUndoing && isTyping()) return void document.execCommand(command);
  if (document.querySelector("dialog")) return;
  const needsProject = !["new", "open", "open-example"].includes(command);
  if (needsProject && !useSession.getState().snapshot) return;
  COMMANDS[command]();
}

function commandOfKey({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): MenuCommand | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  const commands: Record<string, MenuCommand> = { z: shiftKey ? "redo" : "undo", y: "redo", o: "open" };
  return commands[key.toLowerCase()];
}

export function listenForCommands(): void {
  bridge.listen((event) => event.type === "command" && runFromMenu(event.command));
  window.addEventListener("keydown", (event) => {
    const command = commandOfKey(event);
    // A menu item has a single shortcut, so Ctrl+Y is left to the page.
    const isInMenu = hasNativeMenu && event.key.toLowerCase() !== "y";
    if (!command || isInMenu || isTyping()) return;
    event.preventDefault();
    runFromMenu(command);
  });
}
