// The list of everything that can be opened: the user's work, then each language's samples.
import type { Language } from "polyrun";
import { byId, element } from "../dom.js";
import { say } from "../messages/index.js";
import { samples } from "../project/samples.js";
import type { SavedProject } from "../project/saved-work.js";
import { linkId, type Workbench } from "../project/workbench.js";
import { settings } from "../settings.js";

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement[] {
  return options.length ? [Object.assign(element("optgroup", "", ...options), { label })] : [];
}

function savedOptions(work: SavedProject[]): HTMLOptionElement[] {
  const dates = new Intl.DateTimeFormat(settings().locale, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "numeric",
  });
  return work.map(
    ({ id, project, changed }) =>
      new Option(`${project.files[0]?.name} · ${dates.format(changed)}`, id),
  );
}

export class Picker {
  readonly #select = byId<HTMLSelectElement>("picker");

  constructor(
    private readonly languages: readonly Language[],
    private readonly workbench: Workbench,
  ) {
    this.#select.onchange = () => workbench.open(this.#select.value);
  }

  show(): void {
    const { id, project, saved } = this.workbench;
    const sampleOptions = (language: Language | undefined): HTMLOptionElement[] =>
      samples
        .filter(({ path }) => this.#languageOf(path) === language)
        .map(({ path, files }) => new Option(files[0]?.name, path));
    this.#select.replaceChildren(
      ...group(say().fromLink, id === linkId ? [new Option(project.files[0]?.name, id)] : []),
      ...group(say().yourWork, savedOptions(saved.list())),
      ...this.languages.flatMap((language) => group(language.title, sampleOptions(language))),
      ...group(say().severalLanguages, sampleOptions(undefined)),
    );
    this.#select.value = id;
  }

  #languageOf(samplePath: string): Language | undefined {
    return this.languages.find(({ id }) => samplePath.startsWith(`${id}/`));
  }
}
