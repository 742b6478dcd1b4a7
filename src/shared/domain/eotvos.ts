import { RADIANS } from "./sphere.ts";
import type { NavigationErrors } from "./survey.ts";

/** Metres a second. */
export const KNOT = 1852 / 3600;

/** mGal a knot, and a knot squared: 2ω and 1 / R. */
const [ROTATION, CURVING] = [7.503, 0.004154];
/** mGal a km northwards, at 45°. */
const NORMAL_GRADIENT = 0.8122;

/** Degrees, knots, and degrees from north. */
export interface Motion {
  latitude: number;
  speed: number;
  heading: number;
}

/** In mGal, at sea level on a sphere. It is added to what the meter reads. */
export function shipEotvos({ latitude, speed, heading }: Motion): number {
  return ROTATION * speed * Math.cos(latitude * RADIANS) * Math.sin(heading * RADIANS) + CURVING * speed ** 2;
}

export const ERROR_SOURCES = ["heading", "speed", "latitude", "gradient", "instrument"] as const;
export type ErrorSource = (typeof ERROR_SOURCES)[number];
export type ReadingErrors = Record<ErrorSource | "bound" | "rss", number>;

/**
 * What each error of navigation costs one reading, in mGal, where the field changes by `gradient` mGal a km. The bound adds
 * their sizes, and the root sum of squares takes them as independent. A magnetometer feels only the last two.
 */
export function readingErrors(
  motion: Motion,
  gradient: number,
  errors: NavigationErrors,
  isGravity = true,
): ReadingErrors {
  const [latitude, heading] = [motion.latitude * RADIANS, motion.heading * RADIANS];
  const eastward = ROTATION * Math.cos(latitude);
  // Without times there is no speed, and these terms cannot be known.
  const ofGravity = (term: number) => (isGravity ? Math.abs(term) || 0 : 0);
  const terms = {
    heading: ofGravity(eastward * motion.speed * Math.cos(heading) * errors.heading * RADIANS),
    speed: ofGravity((eastward * Math.sin(heading) + 2 * CURVING * motion.speed) * errors.speed),
    latitude: ofGravity((NORMAL_GRADIENT * Math.sin(2 * latitude) * errors.position) / 1000),
    gradient: Math.abs((gradient * errors.position) / 1000),
    instrument: errors.instrument,
  };
  const sizes = Object.values(terms);
  return { ...terms, bound: sizes.reduce((sum, size) => sum + size), rss: Math.hypot(...sizes) };
}
