// The language server and the debug adapter, driven message by message. A message is the JSON
// object alone, without the header that it has on a stream.
import { toFileSystem, type FileContents, type FileSystem } from "./files.js";
import { Instance, toJson } from "./instance.js";
import { optionList, type Options } from "./options.js";

export interface ServerSetup {
  options?: Options;
  /** For the files that the client has not opened or sent itself. */
  files?: FileSystem | FileContents;
}

export type Send = (message: object) => void;

/** An instance whose messages reach `send` only between requests, so `send` may answer at once. */
class Connection {
  readonly #instance: Instance;
  readonly #outbox: object[] = [];

  constructor(
    module: WebAssembly.Module,
    opening: string,
    private readonly send: Send,
    setup: ServerSetup,
  ) {
    this.#instance = new Instance(
      module,
      { files: toFileSystem(setup.files) },
      { message: (text: string) => void this.#outbox.push(JSON.parse(text) as object) },
    );
    this.#instance.request(opening, { options: optionList(setup.options) });
  }

  request<Result = void>(method: string, message?: object): Result {
    const result = this.#instance.request<Result>(method, { message: message && toJson(message) });
    for (let next; (next = this.#outbox.shift());) this.send(next);
    return result;
  }
}

/** Speaks the Language Server Protocol. It never runs a program. */
export class LanguageServer {
  readonly #connection: Connection;

  /** @internal */
  constructor(module: WebAssembly.Module, send: Send, setup: ServerSetup) {
    this.#connection = new Connection(module, "openLanguageServer", send, setup);
  }

  /** All that the message leads to, diagnostics included, is sent before this returns. */
  handle(message: object): void {
    this.#connection.request("handleLanguageMessage", message);
  }
}

/** Speaks the Debug Adapter Protocol, for one launch of one program, until `disconnect`. */
export class DebugAdapter {
  readonly #connection: Connection;
  #isSliceDue = false;

  /** @internal */
  constructor(module: WebAssembly.Module, send: Send, setup: ServerSetup) {
    this.#connection = new Connection(module, "openDebugAdapter", send, setup);
  }

  /** The program runs later, in slices, so that a message such as `pause` can get in between. */
  handle(message: object): void {
    this.#runIf(this.#connection.request("handleDebugMessage", message));
  }

  #runIf(isRunning: boolean): void {
    if (!isRunning || this.#isSliceDue) return;
    this.#isSliceDue = true;
    setTimeout(() => {
      this.#isSliceDue = false;
      this.#runIf(this.#connection.request("runDebuggee"));
    });
  }
}
