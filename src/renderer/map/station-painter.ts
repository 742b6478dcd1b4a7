import { wrapLongitude } from "../../shared/domain/geometry.ts";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import { clamp } from "../../shared/numbers.ts";
import type { Ramp } from "../../shared/present/colours.ts";
import type { Theme } from "../../shared/present/theme.ts";
import type { Painter, Sheet } from "./canvas.ts";

const SHADES = 32;

export interface StationColouring {
  values: Float64Array;
  ramp: Ramp;
}

/** The colours as the four bytes of a pixel. The first is clear, for stations without a value. */
function paletteOf(colours: string[]): Uint32Array {
  const context = new OffscreenCanvas(colours.length + 1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return new Uint32Array(0);
  for (const [place, colour] of colours.entries()) {
    context.fillStyle = colour;
    context.fillRect(place + 1, 0, 1, 1);
  }
  return new Uint32Array(context.getImageData(0, 0, colours.length + 1, 1).data.buffer);
}

/** Each station's place in the palette. */
function shadesOf(count: number, colouring: StationColouring | null): Uint8Array {
  const shades = new Uint8Array(count).fill(1);
  if (!colouring) return shades;
  const { values, ramp } = colouring;
  for (let station = 0; station < count; station++) {
    shades[station] = Number.isNaN(values[station]) ? 0 : 1 + Math.round(SHADES * ramp.fractionOf(values[station]));
  }
  return shades;
}

/** Sets a square of `size` pixels for the first station in each pixel. */
function setDots(
  image: ImageData,
  sheet: Sheet,
  stations: ReducedStations,
  colourOf: (station: number) => number,
  size: number,
): void {
  const { width, height } = image;
  const { longitude, latitude } = stations;
  const pixels = new Uint32Array(image.data.buffer);
  const isTaken = new Uint8Array(pixels.length);
  const [across, down] = [sheet.x(1) - sheet.x(0), sheet.y(1) - sheet.y(0)];
  const [fromLeft, fromTop] = [sheet.x(0) - size / 2 + 0.5, sheet.y(0) - size / 2 + 0.5];
  const west = (sheet.region.west + sheet.region.east) / 2 - 180;
  for (let station = 0; station < longitude.length; station++) {
    const left = fromLeft + across * wrapLongitude(longitude[station], west);
    const top = fromTop + down * latitude[station];
    if (!(left >= 0 && left < width - size && top >= 0 && top < height - size)) continue;
    const corner = (top | 0) * width + (left | 0);
    const colour = isTaken[corner] ? 0 : colourOf(station);
    if (colour === 0) continue;
    isTaken[corner] = 1;
    for (let row = corner; row < corner + size * width; row += width) {
      for (let pixel = row; pixel < row + size; pixel++) pixels[pixel] = colour;
    }
  }
}

/** Sets the pixels itself, as a call to the canvas for each of a million stations would stall the window. */
export function stationsPainter(stations: ReducedStations, colouring: StationColouring | null, theme: Theme): Painter {
  const colourAt = (shade: number) => colouring?.ramp.colourAt(shade / SHADES) ?? theme.text;
  const palette = paletteOf(Array.from({ length: SHADES + 1 }, (_, shade) => colourAt(shade)));
  const shades = shadesOf(stations.longitude.length, colouring);
  return (sheet) => {
    const pixelsPerDegree = sheet.y(0) - sheet.y(1);
    const size = Math.round(clamp(pixelsPerDegree / 40, 1, 3) * (colouring ? 2.6 : 1));
    const image = new ImageData(Math.max(Math.ceil(sheet.width), 1), Math.max(Math.ceil(sheet.height), 1));
    setDots(image, sheet, stations, (station) => palette[shades[station]], size);
    const picture = new OffscreenCanvas(image.width, image.height);
    picture.getContext("2d")?.putImageData(image, 0, 0);
    sheet.context.globalAlpha = colouring ? 1 : 0.6;
    sheet.context.imageSmoothingEnabled = false;
    // A shadow keeps plain dots in sight on blocks of their own shade.
    if (!colouring) Object.assign(sheet.context, { shadowColor: theme.background, shadowOffsetX: 1, shadowOffsetY: 1 });
    sheet.context.drawImage(picture, 0, 0);
  };
}
