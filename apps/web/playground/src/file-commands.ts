// The buttons that make, rename, delete, open and save files.
import type { Language } from "polyrun";
import { byId, onPress } from "./dom.js";
import type { Editor } from "./editor/editor.js";
import { say } from "./messages/index.js";
import { download, readLocalFile } from "./project/local-files.js";
import { activeFile, hasFile, type ProjectFile } from "./project/project.js";
import type { Workbench } from "./project/workbench.js";
import { askForFileName, confirmDeletion } from "./views/dialogs.js";
import { notifyOfError } from "./views/notice.js";

export class FileCommands {
  constructor(
    private readonly languages: readonly Language[],
    private readonly workbench: Workbench,
    private readonly editor: Editor,
  ) {}

  attach(): void {
    const chooser = byId<HTMLInputElement>("chooser");
    chooser.onchange = () => {
      void this.#open([...(chooser.files ?? [])]);
      // Otherwise choosing the same file again would be no change.
      chooser.value = "";
    };
    onPress("open", () => chooser.click());
    onPress("save", () => download(activeFile(this.workbench.project)));
    onPress("new-program", () => void this.#newProgram());
    onPress("new-file", () => void this.#newFile());
    onPress("rename-file", () => void this.#rename());
    onPress("delete-file", () => void this.#delete());
  }

  /** One file that cannot be read does not keep the others out. */
  async #open(chosen: File[]): Promise<void> {
    const results = await Promise.allSettled(chosen.map(readLocalFile));
    const files = new Map<string, ProjectFile>();
    for (const result of results) {
      if (result.status === "fulfilled") files.set(result.value.name, result.value);
    }
    this.workbench.addFiles([...files.values()]);
    const failure = results.find((result) => result.status === "rejected");
    if (failure) notifyOfError(failure.reason);
  }

  async #newProgram(): Promise<void> {
    const name = await this.#askForNewName(say().page.newProgram, () => false);
    if (name === undefined) return;
    this.workbench.create([{ name, text: "" }]);
    this.editor.focus();
  }

  async #newFile(): Promise<void> {
    const isTaken = (name: string): boolean => hasFile(this.workbench.project, name);
    const name = await this.#askForNewName(say().page.newFile, isTaken);
    if (name === undefined) return;
    this.workbench.addFiles([{ name, text: "" }]);
    this.editor.focus();
  }

  async #rename(): Promise<void> {
    const { project } = this.workbench;
    const name = await askForFileName({
      title: say().page.renameFile,
      suggestion: project.active,
      languages: this.languages,
      isTaken: (name) => name !== project.active && hasFile(project, name),
    });
    if (name !== undefined && name !== project.active) this.workbench.changeActiveFile({ name });
  }

  async #delete(): Promise<void> {
    if (await confirmDeletion(this.workbench.project.active)) this.workbench.deleteActiveFile();
  }

  /** Suggests a free name in the language of the active file. */
  #askForNewName(title: string, isTaken: (name: string) => boolean): Promise<string | undefined> {
    const extension = /\.[^.]*$/.exec(this.workbench.project.active)?.[0] ?? "";
    let suggestion = `program${extension}`;
    for (let count = 2; isTaken(suggestion); ++count) suggestion = `program${count}${extension}`;
    return askForFileName({ title, suggestion, languages: this.languages, isTaken });
  }
}
