import type { ReliefImage } from "../domain/relief.ts";

type Colour = [red: number, green: number, blue: number];

/** Quiet tints, from low to high, so that the data drawn over them stand out. */
const TINTS: Record<"light" | "dark", Record<"land" | "sea", [Colour, Colour]>> = {
  light: {
    land: [
      [236, 236, 226],
      [196, 180, 160],
    ],
    sea: [
      [218, 231, 241],
      [170, 196, 220],
    ],
  },
  dark: {
    land: [
      [58, 62, 62],
      [120, 112, 100],
    ],
    sea: [
      [27, 40, 56],
      [14, 22, 36],
    ],
  },
};

const METRES_PER_DEGREE = 111_195;
const FULL_TINT_METRES = { land: 3500, sea: 6000 };

/** RGBA pixels of tinted relief, lit from the north-west. */
export function shadeRelief({ region, width, height, heights, sea }: ReliefImage, isDark: boolean) {
  const pixels = new Uint8ClampedArray(4 * width * height);
  const pixelMetres = ((region.north - region.south) / height) * METRES_PER_DEGREE;
  // Slopes flatten as pixels grow; this keeps the relief about equally visible at every scale.
  const exaggeration = 0.12 * Math.sqrt(Math.max(pixelMetres, 3000));
  const tints = TINTS[isDark ? "dark" : "light"];
  const land = {
    low: tints.land[0],
    high: tints.land[1],
    fullMetres: FULL_TINT_METRES.land,
    contrast: isDark ? 0.4 : 0.16,
  };
  const water = { low: tints.sea[0], high: tints.sea[1], fullMetres: FULL_TINT_METRES.sea, contrast: 0.06 };
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const pixel = row * width + column;
      const northWest = Math.max(row - 1, 0) * width + Math.max(column - 1, 0);
      const southEast = Math.min(row + 1, height - 1) * width + Math.min(column + 1, width - 1);
      const slope = (3 * exaggeration * (heights[southEast] - heights[northWest])) / (2 * pixelMetres);
      const { low, high, fullMetres, contrast } = sea[pixel] ? water : land;
      // The sine of the slope's angle.
      const light = 1 + (contrast * slope) / Math.sqrt(1 + slope * slope);
      const fraction = Math.min(Math.abs(heights[pixel]) / fullMetres, 1);
      for (let channel = 0; channel < 3; channel++) {
        pixels[4 * pixel + channel] = light * (low[channel] + fraction * (high[channel] - low[channel]));
      }
      pixels[4 * pixel + 3] = 255;
    }
  }
  return pixels;
}
