import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { Bridge } from "../../../shared/bridge.ts";
import { CHANNELS } from "./channels.ts";

const bridge: Bridge = {
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request),
  chooseFile: (request) => ipcRenderer.invoke(CHANNELS.chooseFile, request),
  pathOf: (file) => webUtils.getPathForFile(file),
  // The IPC event stays here: it would hand the page the whole of ipcRenderer.
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
};

contextBridge.exposeInMainWorld("isogal", bridge);
