/** More than this, and a terminal falls so far behind that Ctrl-C seems to do nothing. */
export const outputPerSecond = 200_000;

export interface RunOutput {
  print(text: string): void;
  /** Errors and warnings. */
  report(text: string): void;
}

export type Outcome = "finished" | "failed" | "stopped";

/** A program that has been started. */
export interface Run {
  readonly outcome: Promise<Outcome>;
  /** Gives it a line with its `\n`, or null to end its input. It need not be reading yet. */
  give(input: string | null): void;
  stop(): void;
}
