// A program under the debug adapter, which moves a word at a time in either direction.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { Polyrun } from "polyrun";
import { contentsOf, type Project } from "../project/project.js";
import { DebugConnection } from "../servers/debug-connection.js";
import type { Transcript } from "../views/transcript.js";
import { runOptions, type Pause, type Phase, type Session } from "./session.js";
import { takeSnapshot } from "./snapshot.js";

const requests = {
  toStart: ["reverseContinue", {}],
  back: ["stepBack", {}],
  forward: ["stepIn", {}],
  nextLine: ["next", { granularity: "line" }],
  toEnd: ["continue", {}],
  pause: ["pause", {}],
} as const;

export type Move = keyof typeof requests;

const placeByReason: Record<string, Pause["place"]> = {
  entry: "start",
  end: "end",
  exception: "error",
};

export class SteppedRun implements Session {
  readonly #adapter: DebugConnection;

  constructor(
    polyrun: Polyrun,
    project: Project,
    private readonly transcript: Transcript,
    private readonly onPhase: (phase: Phase) => void,
    private readonly onFailure: (error: unknown) => void,
  ) {
    // The adapter sends output as fast as it comes, so a flood has to end.
    const setup = { files: contentsOf(project), options: { ...runOptions(), maxOutput: "1M" } };
    this.#adapter = new DebugConnection(
      { module: polyrun.module, setup },
      (event) => this.#hear(event),
      onFailure,
    );
    this.#launch(project.active).catch(onFailure);
  }

  move(move: Move): void {
    const [command, details] = requests[move];
    // If a pause is refused, the program is not under way, and there is nothing to report.
    if (move === "pause") this.#adapter.request(command).catch(() => undefined);
    else this.#resume(command, details);
  }

  giveInput(text: string | null): void {
    this.#resume("input", text === null ? { end: true } : { text });
  }

  stop(): void {
    this.#adapter.close();
  }

  async #launch(program: string): Promise<void> {
    await this.#adapter.request("initialize", { adapterID: "polyrun" });
    await this.#adapter.request("launch", {
      program,
      granularity: "word",
      stopOnEntry: true,
      stopAtEnd: true,
    });
    await this.#adapter.request("configurationDone");
  }

  #resume(command: string, details: object): void {
    this.onPhase({ kind: "running" });
    this.#adapter.request(command, details).catch(this.onFailure);
  }

  #hear(event: Dap.Event): void {
    switch (event.event) {
      case "output": {
        const { category, output } = (event as Dap.OutputEvent).body;
        if (category === "stdout") this.transcript.add("output", output);
        if (category === "stderr") this.transcript.add("diagnostic", output);
        return;
      }
      case "inputRequested":
        return this.onPhase({ kind: "awaitingInput" });
      case "stopped":
        return void this.#showPause((event as Dap.StoppedEvent).body).catch(this.onFailure);
      case "exited":
        this.stop();
        return this.onPhase({
          kind: (event as Dap.ExitedEvent).body.exitCode ? "failed" : "success",
        });
    }
  }

  /** `printed` is how many bytes of output there were at this moment of the run. */
  async #showPause({ reason, printed }: { reason: string; printed?: number }): Promise<void> {
    const snapshot = await takeSnapshot(this.#adapter);
    // A failing step may print before it fails, and its error must not be hidden with that output.
    this.transcript.rewind(reason === "exception" ? Infinity : (printed ?? Infinity));
    this.onPhase({ kind: "paused", place: placeByReason[reason] ?? "middle", snapshot });
  }
}
