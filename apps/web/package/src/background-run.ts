import type { RunMode, Script } from "./context.js";
import type { FileContents } from "./files.js";
import { UsageError } from "./instance.js";
import { withBoundedOutput, type Options } from "./options.js";
import type { Diagnostic, Result, Status } from "./results.js";
import type { FromWorker, ToWorker } from "./worker-protocol.js";

export interface BackgroundSetup {
  options?: Options;
  /** By default as on the command line, where a language that has only variables prints them. */
  mode?: RunMode;
  files?: FileContents;
  /** Input that is there from the start. */
  input?: string;
  /** The program wants more input. Give some, usually a line with its `\n`, or null to end it. */
  onInput?(): Promise<string | null> | string | null;
  /** Called at most 40 times a second. Without it, output is collected in the Result. */
  onOutput?(text: string): void;
  onDiagnostic?(diagnostic: Diagnostic): void;
  /** Holds the program to this many characters a second, for a display that is slow. */
  outputPerSecond?: number;
}

/** A running worker, in the terms that browsers and Node have in common. */
export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

export type WorkerStarter = (
  onMessage: (message: FromWorker) => void,
  onError: (error: Error) => void,
) => WorkerHandle;

/** A program that runs in a worker of its own, so that it never holds up its caller. */
export class BackgroundRun {
  /** Rejects only if an option is refused, the worker fails or a callback throws. */
  readonly result: Promise<Result>;
  readonly #setup: BackgroundSetup;
  readonly #diagnostics: Diagnostic[] = [];
  #output = "";
  /** Undefined once the run is over. */
  #worker: WorkerHandle | undefined;
  #resolve!: (result: Result) => void;
  #reject!: (error: unknown) => void;

  /** @internal */
  constructor(
    module: WebAssembly.Module,
    startWorker: WorkerStarter,
    scripts: readonly Script[],
    setup: BackgroundSetup,
  ) {
    this.#setup = setup;
    this.result = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    const options = setup.onOutput ? setup.options : withBoundedOutput(setup.options);
    const { files, outputPerSecond, input = "" } = setup;
    const mode = { keepVariables: false, printResult: true, ...setup.mode };
    const job = { module, scripts, mode, options, files, input, outputPerSecond };
    try {
      this.#worker = startWorker(
        (message) => void this.#receive(message).catch((error) => this.#fail(error)),
        (error) => this.#fail(error),
      );
      this.#worker.post({ type: "start", job });
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Ends the run at once, as `cancelled`. No callback is called afterwards. */
  stop(): void {
    this.#finish("cancelled");
  }

  async #receive(message: FromWorker): Promise<void> {
    if (!this.#worker) return;
    switch (message.type) {
      case "output":
        if (this.#setup.onOutput) this.#setup.onOutput(message.text);
        else this.#output += message.text;
        return;
      case "diagnostic":
        this.#diagnostics.push(message.diagnostic);
        return this.#setup.onDiagnostic?.(message.diagnostic);
      case "inputWanted": {
        const text = (await this.#setup.onInput?.()) ?? null;
        return this.#worker?.post({ type: "input", text });
      }
      case "finished":
        return this.#finish(message.status);
      case "failed":
        throw message.isUsageError ? new UsageError(message.message) : new Error(message.message);
    }
  }

  #finish(status: Status): void {
    this.#endWorker();
    const ok = status === "success";
    this.#resolve({ status, ok, diagnostics: this.#diagnostics, output: this.#output });
  }

  #fail(error: unknown): void {
    this.#endWorker();
    this.#reject(error);
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
