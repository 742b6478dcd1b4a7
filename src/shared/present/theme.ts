import type { Tone } from "../domain/plot.ts";

/** The colours of plots and maps, which are drawn outside the reach of the style sheet. */
export interface Theme {
  isDark: boolean;
  background: string;
  text: string;
  grid: string;
  outline: string;
  coast: string;
  selection: string;
  tones: Record<Tone, string>;
}

export const LIGHT_THEME: Theme = {
  isDark: false,
  background: "#ffffff",
  text: "#1c2530",
  grid: "#e3e7ec",
  outline: "#1c2530",
  coast: "#3d4b5a",
  selection: "#e6007e",
  tones: {
    primary: "#1f6fb2",
    secondary: "#1a9470",
    fit: "#c8500f",
    muted: "#6f7b88",
    violet: "#8452c4",
    gold: "#b08900",
    rose: "#cc4778",
    sky: "#6cc0e0",
    strong: "#1c2530",
  },
};

export const DARK_THEME: Theme = {
  isDark: true,
  background: "#181d24",
  text: "#e3e8ee",
  grid: "#2d3540",
  outline: "#f2f5f8",
  coast: "#b4c0cd",
  selection: "#ff4fb0",
  tones: {
    primary: "#62aef0",
    secondary: "#45c9a0",
    fit: "#ff9a52",
    muted: "#93a0ae",
    violet: "#b592ee",
    gold: "#e5c241",
    rose: "#f288ac",
    sky: "#2f7f9e",
    strong: "#f2f5f8",
  },
};
