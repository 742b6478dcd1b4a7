import { BrowserWindow } from "electron";
import type { PrintEngine } from "../printing.ts";

/** Prints in a hidden window that can run no script. Paper, margins and page numbers come from the page's own style. */
export const printInElectron: PrintEngine = async (pagePath, signal) => {
  signal.throwIfAborted();
  const window = new BrowserWindow({
    show: false,
    webPreferences: {
      javascript: false,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const print = async () => {
    await window.loadFile(pagePath);
    return window.webContents.printToPDF({
      pageSize: "A4",
      preferCSSPageSize: true,
      printBackground: true,
      generateTaggedPDF: true,
      generateDocumentOutline: true,
    });
  };
  const stopped = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  try {
    return await Promise.race([print(), stopped]);
  } finally {
    window.destroy();
  }
};
