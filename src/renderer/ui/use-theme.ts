import { create } from "zustand";
import { DARK_THEME, LIGHT_THEME, type Theme } from "../../shared/present/theme.ts";

const darkness = matchMedia("(prefers-color-scheme: dark)");
const themeOf = ({ matches }: { matches: boolean }): Theme => (matches ? DARK_THEME : LIGHT_THEME);

// Only the event tells of a change. Asking the query anew at each render could leave plots and maps on different themes.
export const useTheme = create(() => themeOf(darkness));
darkness.addEventListener("change", (event) => useTheme.setState(themeOf(event), true));
