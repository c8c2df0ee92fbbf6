import * as vscode from "vscode";
import { say } from "../messages.js";
import { LineEditor } from "./line-editor.js";
import type { Run, RunOutput } from "./run.js";

/** Lets the cursor go back to the row above when a long line is erased. */
const reverseWraparound = "\x1b[?45h";
const red = (text: string): string => `\x1b[31m${text}\x1b[0m`;
const faint = (text: string): string => `\x1b[2m${text}\x1b[0m`;

/** The terminal of one run. It needs no shell, and stays open when the program has ended. */
export class RunTerminal implements vscode.Pseudoterminal {
  readonly #writes = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.#writes.event;
  #isAtLineStart = true;
  #run: Promise<Run> | undefined;
  readonly #keyboard = new LineEditor({
    echo: (text) => this.#write(text),
    submit: (input) => this.#tell((run) => run.give(input)),
    interrupt: () => this.close(),
  });

  constructor(private readonly start: (output: RunOutput) => Promise<Run>) {}

  open(): void {
    this.#writes.fire(reverseWraparound);
    this.#run = this.start({
      print: (text) => this.#write(text),
      report: (text) => this.#writeApart(text, red),
    });
    void this.#awaitEnd(this.#run);
  }

  handleInput(keys: string): void {
    if (this.#run) this.#keyboard.type(keys);
  }

  close(): void {
    this.#tell((run) => run.stop());
  }

  async #awaitEnd(run: Promise<Run>): Promise<void> {
    try {
      const outcome = await (await run).outcome;
      this.#writeApart(`${say()[outcome]}\n`, faint);
    } catch (error) {
      this.#writeApart(`${say().workerFailed((error as Error).message)}\n`, red);
    }
    this.#run = undefined;
  }

  /** Keys may come while the run is still starting. If it fails to, `#awaitEnd` says so. */
  #tell(action: (run: Run) => void): void {
    this.#run?.then(action, () => {});
  }

  #writeApart(text: string, style: (text: string) => string): void {
    if (!this.#isAtLineStart) this.#write("\n");
    this.#write(text, style);
  }

  #write(text: string, style: (text: string) => string = String): void {
    if (text === "") return;
    this.#isAtLineStart = text.endsWith("\n");
    this.#writes.fire(style(text.replaceAll("\n", "\r\n")));
  }
}
