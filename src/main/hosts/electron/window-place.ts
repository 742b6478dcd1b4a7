import { type BrowserWindow, type Rectangle, screen } from "electron";
import { z } from "zod";
import { clamp } from "../../../shared/numbers.ts";
import { readPreference, writePreference } from "../../operations/preferences.ts";
import { userFolder } from "../installation.ts";

const FILE_NAME = "window.json";
const USUAL = { width: 1440, height: 900 };
const LEAST = { width: 1100, height: 600 };
/** Pixels: how far each further window stands from the one before, so that it does not hide it. */
const CASCADE = 28;

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximized: z.boolean(),
});

export function rememberPlace(window: BrowserWindow): void {
  writePreference(userFolder(), FILE_NAME, { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() });
}

function centredIn(area: Rectangle): Rectangle {
  return {
    x: area.x + Math.round((area.width - USUAL.width) / 2),
    y: area.y + Math.round((area.height - USUAL.height) / 2),
    ...USUAL,
  };
}

/** The last window's place, moved and shrunk to lie wholly on a screen that is still there. */
export function nextPlace(openWindows: number) {
  const last = readPreference(userFolder(), FILE_NAME, placeSchema);
  const wanted = last?.bounds ?? centredIn(screen.getPrimaryDisplay().workArea);
  const area = screen.getDisplayMatching(wanted).workArea;
  const minWidth = Math.min(LEAST.width, area.width);
  const minHeight = Math.min(LEAST.height, area.height);
  const width = clamp(wanted.width, minWidth, area.width);
  const height = clamp(wanted.height, minHeight, area.height);
  const x = clamp(wanted.x + CASCADE * openWindows, area.x, area.x + area.width - width);
  const y = clamp(wanted.y + CASCADE * openWindows, area.y, area.y + area.height - height);
  return { geometry: { x, y, width, height, minWidth, minHeight }, isMaximized: last?.isMaximized ?? false };
}
