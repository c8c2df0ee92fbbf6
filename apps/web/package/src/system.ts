import type { FileSystem } from "./files.js";
import { toBytes } from "./text.js";

export const standardOutput = 1;
export const standardError = 2;

/** What one instance of the module has in place of an operating system. */
export interface System {
  files: FileSystem;
  environment?: Readonly<Record<string, string | undefined>>;
  /** Fills some of `buffer` and returns how much: 0 at the end, undefined if none has come yet. */
  read?(buffer: Uint8Array, mayWait: boolean): number | undefined;
  /** `bytes` are valid only during the call. */
  write?(descriptor: number, bytes: Uint8Array): void;
  /** For streams that write in the background: false if the last write is still under way. */
  isWritten?(descriptor: number): boolean;
  /** A terminal gets each line as soon as it is finished. */
  isTerminal?(descriptor: number): boolean;
  /** True if the two write to the same file, pipe or terminal. */
  leadToOnePlace?(first: number, second: number): boolean;
  /** Called often during a run. True once for each Ctrl-C. */
  poll?(): boolean;
}

/** All of a program's input, or a function that gives the next piece of it and null at the end. */
export type Input = string | Uint8Array | (() => string | Uint8Array | null);

export function inputReader(input: Input = ""): (buffer: Uint8Array) => number {
  let unread = toBytes(typeof input === "function" ? "" : input);
  return (buffer) => {
    while (unread.length === 0 && typeof input === "function") {
      const piece = input();
      if (piece === null || piece === undefined) break;
      unread = toBytes(piece);
    }
    const taken = unread.subarray(0, buffer.length);
    buffer.set(taken);
    unread = unread.subarray(taken.length);
    return taken.length;
  };
}
