// What a plain run and a stepped one have in common.
import type { Options } from "polyrun";
import { settings } from "../settings.js";
import type { Snapshot } from "./snapshot.js";

export type Outcome = "success" | "failed" | "limitExceeded" | "stopped";

export interface Pause {
  kind: "paused";
  place: "start" | "middle" | "end" | "error";
  snapshot: Snapshot;
}

export type Phase = { kind: "idle" | "running" | "awaitingInput" | Outcome } | Pause;

export interface Session {
  /** A line with its `\n`, or null to end the input. */
  giveInput(text: string | null): void;
  /** Ends the program at once. The session reports nothing more. */
  stop(): void;
}

export function runOptions(): Options {
  // A phone closes a page that takes the 2 GiB that the command line allows.
  return { messages: settings().locale, maxMemory: "256M" };
}
