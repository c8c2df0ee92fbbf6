// What a BackgroundRun and its worker say to each other.
import type { RunMode, Script } from "./context.js";
import type { FileContents } from "./files.js";
import type { Options } from "./options.js";
import type { Diagnostic, Status } from "./results.js";

export interface Job {
  module: WebAssembly.Module;
  scripts: readonly Script[];
  mode: RunMode;
  options?: Options;
  files?: FileContents;
  /** Input that is there from the start. */
  input: string;
  outputPerSecond?: number;
}

export type ToWorker = { type: "start"; job: Job } | { type: "input"; text: string | null };

export type FromWorker =
  | { type: "output"; text: string }
  | { type: "diagnostic"; diagnostic: Diagnostic }
  | { type: "inputWanted" }
  | { type: "finished"; status: Status }
  | { type: "failed"; isUsageError: boolean; message: string };
