import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Programs } from "./programs.js";
import type { RuntimeChooser } from "./runtime.js";

/** Keeps one language server running, and replaces it when it no longer suits the settings. */
export class LanguageService {
  readonly #log = vscode.window.createOutputChannel("polyrun", { log: true });
  #client: BaseLanguageClient | undefined;
  /** Starts and stops take turns. */
  #lastChange: Promise<void> = Promise.resolve();

  constructor(
    private readonly programs: Programs,
    private readonly choose: RuntimeChooser,
  ) {}

  restart(): void {
    void this.stop();
    void this.#enqueue(async () => {
      const runtime = await this.choose(vscode.workspace.workspaceFolders?.[0]?.uri);
      this.#client = runtime.createLanguageClient({
        documentSelector: this.programs.languageIds.map((language) => ({ language })),
        outputChannel: this.#log,
      });
      await this.#client.start();
    });
  }

  stop(): Promise<void> {
    return this.#enqueue(async () => {
      const client = this.#client;
      this.#client = undefined;
      if (client?.isRunning()) await client.dispose();
    });
  }

  #enqueue(change: () => Promise<void>): Promise<void> {
    this.#lastChange = this.#lastChange
      .then(change)
      .catch((error: Error) => this.#log.error(error));
    return this.#lastChange;
  }
}
