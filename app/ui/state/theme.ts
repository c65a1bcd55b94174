import { create } from "zustand";

export type Theme = "system" | "light" | "dark";

const THEME_KEY = "mortise.theme";

export const useTheme = create<{ readonly theme: Theme }>(() => ({ theme: "system" }));

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

export function applySavedTheme(): void {
  try {
    const saved = localStorage.getItem(THEME_KEY);
    if (saved === "light" || saved === "dark") setTheme(saved);
  } catch {
    // With storage blocked, the system's theme holds.
  }
}
