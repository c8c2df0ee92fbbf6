// Starts and ends sessions, one at a time, and keeps the page in step with the current one.
import type { Polyrun } from "polyrun";
import type { Editor } from "../editor/editor.js";
import { explain } from "../messages/index.js";
import type { Workbench } from "../project/workbench.js";
import { Inspector } from "../views/inspector.js";
import { Prompt } from "../views/prompt.js";
import { RunControls } from "../views/run-controls.js";
import { Transcript } from "../views/transcript.js";
import { PlainRun } from "./plain-run.js";
import type { Pause, Phase, Session } from "./session.js";
import { SteppedRun } from "./stepped-run.js";

export class Runner {
  readonly #transcript = new Transcript((file, line) => this.#goTo(file, line));
  readonly #prompt = new Prompt((text) => this.#giveInput(text));
  readonly #inspector = new Inspector();
  readonly #controls = new RunControls({
    run: () => this.#start(PlainRun),
    step: () => this.#start(SteppedRun),
    stop: () => this.#end({ kind: "stopped" }),
    move: (move) => this.#steppedRun?.move(move),
  });
  #session: Session | undefined;
  #phase: Phase = { kind: "idle" };

  constructor(
    private readonly polyrun: Polyrun,
    private readonly workbench: Workbench,
    private readonly editor: Editor,
  ) {}

  /** For when another project is opened. */
  reset(): void {
    this.#end({ kind: "idle" });
    this.#transcript.clear();
  }

  endStepping(): void {
    if (this.#steppedRun) this.#end({ kind: "stopped" });
  }

  redraw(): void {
    this.#controls.show(this.#phase, this.#steppedRun !== undefined);
  }

  get #steppedRun(): SteppedRun | undefined {
    return this.#session instanceof SteppedRun ? this.#session : undefined;
  }

  #start(Run: typeof PlainRun | typeof SteppedRun): void {
    this.reset();
    this.#session = new Run(
      this.polyrun,
      this.workbench.project,
      this.#transcript,
      (phase) => this.#enter(phase),
      (error) => {
        this.#transcript.add("diagnostic", explain(error));
        this.#end({ kind: "failed" });
      },
    );
    this.#enter({ kind: "running" });
  }

  #enter(phase: Phase): void {
    if (phase.kind === "paused") this.#showPause(phase);
    else if (phase.kind !== "running" && phase.kind !== "awaitingInput") return this.#end(phase);
    this.#show(phase);
  }

  #end(phase: Phase): void {
    this.#session?.stop();
    this.#session = undefined;
    this.editor.markStep(null);
    this.#inspector.clear();
    this.#show(phase);
  }

  #show(phase: Phase): void {
    this.#phase = phase;
    this.#transcript.flush();
    this.redraw();
    if (phase.kind === "awaitingInput") this.#prompt.open();
    else this.#prompt.close(phase.kind !== "running");
  }

  #showPause({ place, snapshot }: Pause): void {
    this.#inspector.show(snapshot);
    const [frame] = snapshot.frames;
    if (!frame || place === "end") return this.editor.markStep(null);
    const { source, line, column, endLine = line, endColumn = column } = frame;
    this.workbench.switchTo(source?.name ?? "");
    this.editor.markStep({
      start: { line: line - 1, character: column - 1 },
      end: { line: endLine - 1, character: endColumn - 1 },
    });
  }

  #giveInput(text: string | null): void {
    if (text !== null) this.#transcript.add("input", text);
    this.#session?.giveInput(text);
  }

  #goTo(file: string, line: number): void {
    this.workbench.switchTo(file);
    this.editor.goTo({ line: line - 1, character: 0 });
  }
}
