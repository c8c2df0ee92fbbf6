// Gives index.html the chosen language and theme.
import { byId, onPress } from "../dom.js";
import type { Catalogue } from "../messages/english.js";
import { say } from "../messages/index.js";
import { choose, settings, systemPrefersDark } from "../settings.js";

function phrase(key: string | undefined): string {
  return say().page[key as keyof Catalogue["page"]];
}

function applyLocale(): void {
  document.documentElement.lang = settings().locale;
  document.title = `polyrun ${say().page.title}`;
  byId("locale").lang = settings().locale === "tr" ? "en" : "tr";
  for (const node of document.querySelectorAll<HTMLElement>("[data-text]")) {
    node.textContent = phrase(node.dataset.text);
  }
  for (const node of document.querySelectorAll<HTMLElement>("[data-label]")) {
    node.setAttribute("aria-label", phrase(node.dataset.label));
    if (node instanceof HTMLButtonElement) node.title = phrase(node.dataset.label);
  }
}

function applyTheme(): void {
  document.documentElement.dataset.theme = settings().theme;
  byId("theme").setAttribute("aria-pressed", String(settings().theme === "dark"));
}

export function setUpAppearance(onLocaleChange: () => void): void {
  applyLocale();
  applyTheme();
  systemPrefersDark.onchange = applyTheme;
  onPress("theme", () => {
    choose({ theme: settings().theme === "dark" ? "light" : "dark" });
    applyTheme();
  });
  onPress("locale", () => {
    choose({ locale: settings().locale === "tr" ? "en" : "tr" });
    applyLocale();
    onLocaleChange();
  });
}
