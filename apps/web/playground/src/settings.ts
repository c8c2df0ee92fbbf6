// What the user has chosen. Until they choose, the browser's own preferences apply.
import { readRecord, writeRecord } from "./storage.js";

export interface Settings {
  locale: "en" | "tr";
  theme: "light" | "dark";
  /** The id of the project that was open last. */
  project: string;
}

const key = "settings";
const version = 1;
const chosen = readRecord(key, version) ?? {};

export const systemPrefersDark = matchMedia("(prefers-color-scheme: dark)");

export function settings(): Settings {
  const { locale, theme, project } = chosen;
  const systemLocale = /^tr\b/i.test(navigator.language) ? "tr" : "en";
  const systemTheme = systemPrefersDark.matches ? "dark" : "light";
  return {
    locale: locale === "en" || locale === "tr" ? locale : systemLocale,
    theme: theme === "light" || theme === "dark" ? theme : systemTheme,
    project: typeof project === "string" ? project : "",
  };
}

export function choose(change: Partial<Settings>): void {
  Object.assign(chosen, change);
  writeRecord(key, version, { ...readRecord(key, version), ...change });
}
