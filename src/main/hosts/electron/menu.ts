import type { ContextMenuParams, MenuItemConstructorOptions } from "electron";
import type { MenuCommand } from "../../../shared/bridge.ts";
import type { Windows } from "./windows.ts";

export function menuTemplate(windows: Windows): MenuItemConstructorOptions[] {
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => void windows.command(command),
  });
  const separator = { type: "separator" } as const;
  const onMac = (...items: MenuItemConstructorOptions[]) => (process.platform === "darwin" ? items : []);

  return [
    ...onMac({ role: "appMenu" }),
    {
      label: "&File",
      submenu: [
        item("New Project…", "new", "CmdOrCtrl+N"),
        item("Open…", "open", "CmdOrCtrl+O"),
        ...onMac({ role: "recentDocuments", submenu: [{ role: "clearRecentDocuments" }] }),
        item("Open the Example", "open-example"),
        { label: "New Window", accelerator: "CmdOrCtrl+Shift+N", click: () => void windows.show(null) },
        separator,
        item("Save As…", "save-as", "CmdOrCtrl+Shift+S"),
        item("Compare With…", "compare"),
        item("Export Blocks…", "export-blocks"),
        item("Export Report…", "export-report"),
        item("Export Report as PDF…", "export-pdf"),
        separator,
        item("Close Project", "close"),
        { role: process.platform === "darwin" ? "close" : "quit" },
      ],
    },
    {
      label: "&Edit",
      submenu: [
        // The page decides between undoing typing and undoing an edit of the project.
        item("Undo", "undo", "CmdOrCtrl+Z"),
        item("Redo", "redo", "CmdOrCtrl+Shift+Z"),
        separator,
        { role: "cut" },
        { role: "copy" },
        { role: "paste" },
        { role: "selectAll" },
      ],
    },
    {
      label: "&View",
      submenu: [
        { role: "resetZoom" },
        { role: "zoomIn" },
        { role: "zoomOut" },
        separator,
        { role: "togglefullscreen" },
      ],
    },
    { role: "windowMenu" },
  ];
}

/** Electron has no context menu of its own. This one is empty away from text. */
export function contextMenuTemplate(params: ContextMenuParams): MenuItemConstructorOptions[] {
  const { isEditable, selectionText, editFlags } = params;
  if (!isEditable) return selectionText ? [{ role: "copy" }] : [];
  return [
    { role: "cut", enabled: editFlags.canCut },
    { role: "copy", enabled: editFlags.canCopy },
    { role: "paste", enabled: editFlags.canPaste },
    { type: "separator" },
    { role: "selectAll", enabled: editFlags.canSelectAll },
  ];
}
