// The worker's side of a BackgroundRun.
//
// A worker cannot wait for a message in the middle of a run: that takes a SharedArrayBuffer, which
// a page has only if its server sends special headers. But a run depends on nothing except its
// sources and its input. So when the input runs dry, the worker abandons the run and asks for more,
// then runs the program again from its start and passes on only what is new.
import { Context } from "./context.js";
import { UsageError } from "./instance.js";
import type { Diagnostic } from "./results.js";
import type { FromWorker, Job, ToWorker } from "./worker-protocol.js";

type Post = (message: FromWorker) => void;

/** Joins output into a few messages a second, so that a flood cannot fill the page's queue. */
class OutputBatcher {
  static readonly #millisecondsBetweenMessages = 25;
  #text = "";
  #nextTime = 0;

  constructor(
    private readonly post: Post,
    private readonly charactersPerSecond: number = Infinity,
  ) {}

  add(text: string): void {
    this.#text += text;
    if (this.#millisecondsEarned() > OutputBatcher.#millisecondsBetweenMessages) {
      // There is no way to sleep either.
      while (performance.now() < this.#nextTime);
    }
    this.sendIfDue();
  }

  sendIfDue(): void {
    if (this.#text !== "" && performance.now() >= this.#nextTime) this.send();
  }

  send(): void {
    if (this.#text === "") return;
    const pause = Math.max(OutputBatcher.#millisecondsBetweenMessages, this.#millisecondsEarned());
    this.#nextTime = performance.now() + pause;
    this.post({ type: "output", text: this.#text });
    this.#text = "";
  }

  #millisecondsEarned(): number {
    return (1000 * this.#text.length) / this.charactersPerSecond;
  }
}

class ReplayedRun {
  readonly #output: OutputBatcher;
  /** The pieces of input so far. Null is the end. */
  readonly #input: (string | null)[];
  /** How much the earlier attempts have passed on. */
  readonly #sent = { characters: 0, diagnostics: 0 };

  constructor(
    private readonly job: Job,
    private readonly post: Post,
  ) {
    this.#output = new OutputBatcher(post, job.outputPerSecond);
    this.#input = [job.input];
  }

  addInput(text: string | null): void {
    this.#input.push(text);
  }

  attempt(): void {
    const seen = { characters: 0, diagnostics: 0, pieces: 0 };
    let isAbandoned = false;
    const context: Context = new Context(this.job.module, this.job.options ?? {}, {
      files: this.job.files,
      input: () => {
        const piece = this.#input[seen.pieces];
        if (typeof piece === "string") ++seen.pieces;
        if (piece !== undefined) return piece;
        isAbandoned = true;
        context.cancel();
        return null;
      },
      onOutput: (text) => {
        if (!isAbandoned) this.#passOutput(text, (seen.characters += text.length));
      },
      onDiagnostic: (diagnostic) => {
        if (!isAbandoned) this.#passDiagnostic(diagnostic, ++seen.diagnostics);
      },
      onPoll: () => this.#output.sendIfDue(),
    });
    try {
      const { status } = context.run(this.job.scripts, this.job.mode);
      this.#output.send();
      this.post(isAbandoned ? { type: "inputWanted" } : { type: "finished", status });
    } finally {
      this.#output.send();
    }
  }

  #passOutput(text: string, total: number): void {
    const unsent = total - this.#sent.characters;
    if (unsent <= 0) return;
    this.#sent.characters = total;
    this.#output.add(text.slice(-unsent));
  }

  #passDiagnostic(diagnostic: Diagnostic, total: number): void {
    // An error ends the run, so it is always new, even if a time-out cuts a replay short.
    if (total <= this.#sent.diagnostics && diagnostic.severity === "warning") return;
    this.#sent.diagnostics = total;
    this.#output.send();
    this.post({ type: "diagnostic", diagnostic });
  }
}

/** Returns the function that is to get the worker's messages. */
export function serveRuns(post: Post): (message: ToWorker) => void {
  let run: ReplayedRun | undefined;
  return (message) => {
    try {
      if (message.type === "start") run = new ReplayedRun(message.job, post);
      else run?.addInput(message.text);
      run?.attempt();
    } catch (error) {
      const isUsageError = error instanceof UsageError;
      post({ type: "failed", isUsageError, message: (error as Error).message });
    }
  };
}
