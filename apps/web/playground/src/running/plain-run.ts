// A program that runs at full speed, in a worker.
import type { BackgroundRun, Polyrun, Status } from "polyrun";
import { contentsOf, type Project } from "../project/project.js";
import type { Transcript } from "../views/transcript.js";
import { runOptions, type Outcome, type Phase, type Session } from "./session.js";

/** Several times what the transcript keeps, yet little enough for the page to receive. */
const charactersPerSecond = 1_000_000;

function outcomeOf(status: Status): Outcome {
  return status === "success" || status === "limitExceeded" ? status : "failed";
}

export class PlainRun implements Session {
  readonly #run: BackgroundRun;
  #answer: ((text: string | null) => void) | undefined;

  constructor(
    polyrun: Polyrun,
    project: Project,
    transcript: Transcript,
    private readonly onPhase: (phase: Phase) => void,
    onFailure: (error: unknown) => void,
  ) {
    this.#run = polyrun.start([{ name: project.active }], {
      files: contentsOf(project),
      options: runOptions(),
      outputPerSecond: charactersPerSecond,
      onOutput: (text) => transcript.add("output", text),
      onDiagnostic: (diagnostic) => transcript.addDiagnostic(diagnostic),
      onInput: () =>
        new Promise((resolve) => {
          this.#answer = resolve;
          onPhase({ kind: "awaitingInput" });
        }),
    });
    this.#run.result.then(({ status }) => {
      if (status !== "cancelled") onPhase({ kind: outcomeOf(status) });
    }, onFailure);
  }

  giveInput(text: string | null): void {
    this.onPhase({ kind: "running" });
    this.#answer?.(text);
  }

  stop(): void {
    this.#run.stop();
  }
}
