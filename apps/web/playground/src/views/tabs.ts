// The project's files as tabs. The arrow keys, Home and End move between them.
import type { Language } from "polyrun";
import { button, byId } from "../dom.js";
import { say } from "../messages/index.js";
import type { Project } from "../project/project.js";

export class Tabs {
  readonly #list = byId("tabs");
  #names: string[] = [];

  constructor(
    private readonly languages: readonly Language[],
    private readonly onSwitch: (name: string) => void,
  ) {}

  show({ files, active }: Project): void {
    const hadFocus = this.#list.contains(document.activeElement);
    this.#names = files.map(({ name }) => name);
    const tabs = this.#names.map((name, index) => this.#tab(name, index, name === active));
    this.#list.replaceChildren(...tabs);
    const selected = tabs[this.#names.indexOf(active)];
    if (hadFocus) selected?.focus();
    if (selected) this.#list.scrollLeft = selected.offsetLeft - this.#list.clientWidth / 3;

    const titles = this.languages
      .filter(({ extensions }) => extensions.some((end) => active.toLowerCase().endsWith(end)))
      .map(({ title }) => title);
    byId("language").textContent = titles.join(" / ") || say().notAProgram;
  }

  #tab(name: string, index: number, isSelected: boolean): HTMLElement {
    const tab = button("tab", name, () => this.onSwitch(name));
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-selected", String(isSelected));
    tab.setAttribute("aria-controls", "editor");
    tab.tabIndex = isSelected ? 0 : -1;
    tab.onkeydown = (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      this.onSwitch(this.#names.at(target % this.#names.length) ?? name);
    };
    return tab;
  }
}
