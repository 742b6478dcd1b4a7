// Where a window opens. The remembered place is a convenience: failing to read or write it must never stop a window.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BrowserWindow, type Rectangle, screen } from "electron";
import { z } from "zod";
import { clamp } from "../../../shared/numbers.ts";
import { writeWholeFile } from "../../operations/files.ts";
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

function lastPlace(): z.infer<typeof placeSchema> | null {
  try {
    return placeSchema.parse(JSON.parse(readFileSync(join(userFolder(), FILE_NAME), "utf8")));
  } catch {
    return null;
  }
}

export function rememberPlace(window: BrowserWindow): void {
  const place = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
  try {
    mkdirSync(userFolder(), { recursive: true });
    writeWholeFile(join(userFolder(), FILE_NAME), JSON.stringify(place));
  } catch {
    return;
  }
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
  const last = lastPlace();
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
