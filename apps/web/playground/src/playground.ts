// Joins the parts of the page. The workbench holds the project, and the others follow it.
import type { Polyrun } from "polyrun";
import { onPress } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { FileCommands } from "./file-commands.js";
import { say } from "./messages/index.js";
import { activeFile } from "./project/project.js";
import { Workbench, type Change } from "./project/workbench.js";
import { Runner } from "./running/runner.js";
import { LanguageClient } from "./servers/language-client.js";
import { forgetLink, linkOnArrival, openLink, share } from "./sharing.js";
import { showShortcuts } from "./views/dialogs.js";
import { setUpLetters } from "./views/letters.js";
import { dismissNotice, notify, notifyOfError } from "./views/notice.js";
import { Picker } from "./views/picker.js";
import { setUpShortcuts } from "./views/shortcuts.js";
import { Tabs } from "./views/tabs.js";

export class Playground {
  readonly #workbench = new Workbench(
    (change) => this.#follow(change),
    () => notify(say().cannotStore, "trouble"),
  );
  readonly #client: LanguageClient;
  readonly #editor: Editor;
  readonly #runner: Runner;
  readonly #tabs: Tabs;
  readonly #picker: Picker;

  constructor(polyrun: Polyrun) {
    const workbench = this.#workbench;
    this.#client = new LanguageClient(
      polyrun.module,
      () => workbench.project,
      () => notify(say().workerFailed, "trouble"),
    );
    this.#editor = new Editor(this.#client, (text) => workbench.changeActiveFile({ text }));
    this.#runner = new Runner(polyrun, workbench, this.#editor);
    this.#tabs = new Tabs(polyrun.languages, (name) => workbench.switchTo(name));
    this.#picker = new Picker(polyrun.languages, workbench);

    new FileCommands(polyrun.languages, workbench, this.#editor).attach();
    onPress("format", () => void this.#editor.format().catch(notifyOfError));
    onPress("share", () => void share(workbench).catch(notifyOfError));
    onPress("help", showShortcuts);
    setUpLetters(this.#editor);
    setUpShortcuts();
  }

  /** Opens the link in the address, or else the work that was open last. */
  async start(): Promise<void> {
    const follow = (fragment: string): Promise<void> =>
      openLink(fragment, this.#workbench).catch(notifyOfError);
    const fragment = linkOnArrival();
    this.#workbench.resume();
    if (this.#workbench.saved.hasUnreadable) notify(say().unreadableWork, "trouble");
    addEventListener("hashchange", () => void follow(location.hash));
    await follow(fragment);
  }

  changeLocale(): void {
    dismissNotice();
    this.#client.restart();
    // A debug adapter keeps the language that it was started in.
    this.#runner.endStepping();
    this.#editor.redraw();
    this.#runner.redraw();
    this.#showProject();
  }

  #follow(change: Change): void {
    if (change !== "switched") forgetLink();
    // After an edit, the steps would be marked on the wrong words.
    if (change === "edited") this.#runner.endStepping();
    if (change === "opened") {
      dismissNotice();
      this.#runner.reset();
      this.#editor.forgetFiles();
    }
    this.#showProject();
  }

  #showProject(): void {
    this.#editor.show(activeFile(this.#workbench.project));
    this.#tabs.show(this.#workbench.project);
    this.#picker.show();
  }
}
