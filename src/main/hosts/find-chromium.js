// Plain JavaScript, because scripts/prepare.js also uses it, on Node 20 with nothing installed.
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

const NAMES = [
  ...["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"],
  ...["microsoft-edge-stable", "chrome.exe", "msedge.exe"],
];
const MAC_NAMES = ["Chromium", "Google Chrome", "Microsoft Edge"];
const WINDOWS_PATHS = [
  "Chromium/Application/chrome.exe",
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

/** A relative folder is skipped, so that no program is run merely because it lies beside the data. */
function pathsIn(folders, names) {
  return folders
    .filter((folder) => folder && isAbsolute(folder))
    .flatMap((folder) => names.map((name) => join(folder, name)));
}

function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findChromium(environment = process.env) {
  const { ISOGAL_CHROMIUM, PATH = "", LOCALAPPDATA, PROGRAMFILES } = environment;
  if (ISOGAL_CHROMIUM) return [ISOGAL_CHROMIUM].find(isFile);
  const macPaths = MAC_NAMES.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [
    ...pathsIn(PATH.split(delimiter), NAMES),
    ...pathsIn(["/Applications", join(homedir(), "Applications")], macPaths),
    ...pathsIn([PROGRAMFILES, environment["PROGRAMFILES(X86)"], LOCALAPPDATA], WINDOWS_PATHS),
    ...pathsIn(["/opt"], ["google/chrome/chrome", "microsoft/msedge/msedge"]),
  ].find(isFile);
}
