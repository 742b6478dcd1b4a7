import { useSyncExternalStore } from "react";
import { DARK_THEME, LIGHT_THEME, type Theme } from "../../shared/present/theme.ts";

const darkness = matchMedia("(prefers-color-scheme: dark)");

function subscribe(onChange: () => void) {
  darkness.addEventListener("change", onChange);
  return () => darkness.removeEventListener("change", onChange);
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, () => (darkness.matches ? DARK_THEME : LIGHT_THEME));
}
