import { z } from "zod";

/** g/cm³. No two rocks, nor rock and air, differ by more. */
export const LARGEST_CONTRAST = 3.5;

const CONTRAST_RULE = "a density contrast must be in g/cm³, from −3.5 to 3.5; divide kg/m³ by 1000";

/** The body's density less its surroundings', in g/cm³. */
export const contrastSchema = z.number().min(-LARGEST_CONTRAST, CONTRAST_RULE).max(LARGEST_CONTRAST, CONTRAST_RULE);

/** The gravitational constant (CODATA 2018) in mGal per km per g/cm³. Wilcox's 2πG of 41.91 is 0.06 % less. */
export const G = 6.6743;

/** g/cm³ (Wilcox 1974, table 4-2, after Woollard 1962). */
export const BASEMENT_DENSITY = 2.74;

/** Table 4-2, and the sediments of figure 4-2. */
export const ROCK_DENSITIES: [rock: string, density: number][] = [
  ["Buried Cenozoic clastics", 2.57],
  ["Acidic igneous", 2.67],
  ["Extrusive, Tertiary or younger", 2.7],
  ["Metasediments", 2.74],
  ["Intermediate igneous", 2.75],
  ["Extrusive, older than Tertiary", 2.75],
  ["Basic igneous", 2.99],
  ["Ultrabasic igneous", 3.24],
];
