// What the extension and a server's worker say to each other.
import type { Options } from "polyrun";
import type { Answers, Question } from "../builtin/fetched-files.js";

export interface ServerStart {
  server: "language" | "debug";
  module: WebAssembly.Module;
  options: Options;
}

export type ToServer =
  | ({ type: "start" } & ServerStart)
  | { type: "message"; message: object }
  | { type: "answer"; id: number; answer: Answers[Question] };

export type FromServer =
  | { type: "message"; message: object }
  | { type: "question"; id: number; question: Question; path: string }
  | { type: "failed"; reason: string };
