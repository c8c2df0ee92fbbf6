import { toFileSystem, type FileContents, type FileSystem } from "./files.js";
import { Exit, Instance } from "./instance.js";
import { inputReader, standardOutput, type Input, type System } from "./system.js";
import { utf8Decoder } from "./text.js";

export interface CommandSetup {
  files?: FileSystem | FileContents;
  input?: Input;
}

export interface CommandResult {
  exitStatus: number;
  stdout: string;
  stderr: string;
}

/** Returns the exit status, which is 128 + N where the native program ends by signal N. */
export function runCommand(
  module: WebAssembly.Module,
  words: readonly string[],
  system: System,
): number {
  try {
    return new Instance(module, system).request("command", { arguments: words });
  } catch (error) {
    // The C library also exits, with a lower status, in place of aborting.
    if (error instanceof Exit && error.status > 128) return error.status;
    throw error;
  }
}

class CapturedStream {
  readonly #decoder = utf8Decoder();
  #text = "";

  write(bytes: Uint8Array): void {
    this.#text += this.#decoder.decode(bytes, { stream: true });
  }

  finish(): string {
    return this.#text + this.#decoder.decode();
  }
}

export function captureCommand(
  module: WebAssembly.Module,
  words: readonly string[],
  setup: CommandSetup,
): CommandResult {
  const stdout = new CapturedStream();
  const stderr = new CapturedStream();
  const exitStatus = runCommand(module, words, {
    files: toFileSystem(setup.files),
    read: inputReader(setup.input),
    write: (descriptor, bytes) => (descriptor === standardOutput ? stdout : stderr).write(bytes),
  });
  return { exitStatus, stdout: stdout.finish(), stderr: stderr.finish() };
}
