// The functions that the module imports. apps/web/module/src/host.hpp declares and describes them.
import { decode, encode, encodingKind, encodingKinds, faults } from "./encodings.js";
import { fileKinds } from "./files.js";
import { SystemError, errorCode, errorNumber, isSystemError } from "./system-error.js";
import type { System } from "./system.js";
import { toBytes, toText } from "./text.js";
import { foldCase, foldedBaseLetter, hasBoundaryBefore } from "./unicode.js";

type Import = (...words: number[]) => number | boolean | void;

/** The module's memory, and the answer that it has yet to fetch. */
export class Exchange {
  memory!: WebAssembly.Memory;
  #answer: Uint8Array = new Uint8Array();

  /** Addresses arrive as signed numbers, and the memory can be larger than 2 GiB. */
  slice(address: number, size: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, size >>> 0);
  }

  words(address: number): DataView {
    return new DataView(this.memory.buffer, address >>> 0);
  }

  /** What the `host::Bytes` at `address` refers to. */
  bytes(address: number): Uint8Array {
    const words = this.words(address);
    return this.slice(words.getUint32(0, true), words.getUint32(4, true));
  }

  text(address: number): string {
    return toText(this.bytes(address));
  }

  answer(data: string | Uint8Array): number {
    this.#answer = toBytes(data);
    return this.#answer.length;
  }

  copyAnswer(address: number): void {
    this.slice(address, this.#answer.length).set(this.#answer);
    this.#answer = new Uint8Array();
  }
}

export interface Owner {
  notify(message: string): string;
  /** Hears of an exception from the user's code, which the module sees as a failed stream. */
  fail(error: unknown): void;
  exit(status: number): never;
}

function streamImports(exchange: Exchange, system: System): Record<string, Import> {
  const again = -errorNumber("EAGAIN");
  return {
    read: (buffer, size, mayWait) =>
      system.read ? (system.read(exchange.slice(buffer, size), mayWait !== 0) ?? again) : 0,
    startWrite: (descriptor, bytes) => system.write?.(descriptor, exchange.bytes(bytes)),
    finishWrite: (descriptor) => (system.isWritten?.(descriptor) === false ? again : 0),
    isTerminal: (descriptor) => system.isTerminal?.(descriptor) ?? false,
    leadToOnePlace: (first, second) => system.leadToOnePlace?.(first, second) ?? false,
    poll: () => system.poll?.() ?? false,
  };
}

function fileImports(exchange: Exchange, { files }: System): Record<string, Import> {
  return {
    fileKind: (path) => fileKinds.indexOf(files.kind(exchange.text(path))),
    linkTarget(path) {
      if (!files.linkTarget) throw new SystemError("EINVAL");
      return exchange.answer(files.linkTarget(exchange.text(path)));
    },
    absolutePath: (path) => exchange.answer(files.absolutePath(exchange.text(path))),
    realPath(address) {
      const path = exchange.text(address);
      return exchange.answer(files.realPath?.(path) ?? files.absolutePath(path));
    },
    namesIn(folder) {
      const names = files.list(exchange.text(folder) || ".");
      return exchange.answer(names.map((name) => `${name}\0`).join(""));
    },
    readFile: (path, most) => exchange.answer(files.read(exchange.text(path), most)),
    prepareOutput: (path) => files.prepareOutput?.(exchange.text(path)),
    writeFile: (path, bytes) => files.write(exchange.text(path), exchange.bytes(bytes).slice()),
  };
}

function unicodeImports(exchange: Exchange): Record<string, Import> {
  return {
    toNfc: (text) => exchange.answer(exchange.text(text).normalize("NFC")),
    toUpper: (text) => exchange.answer(exchange.text(text).toUpperCase()),
    foldCase: (text) => exchange.answer(foldCase(exchange.text(text))),
    hasBoundaryBefore,
    foldedBaseLetter,
    encodingKind: (name) => encodingKinds.indexOf(encodingKind(exchange.text(name))),
    decode(name, bytes, faultAddress) {
      const { text, fault } = decode(exchange.text(name), exchange.bytes(bytes));
      exchange.words(faultAddress).setUint8(0, faults.indexOf(fault));
      return exchange.answer(text);
    },
    encode: (name, text) => exchange.answer(encode(exchange.text(name), exchange.text(text))),
  };
}

/** The little of WASI that the C and C++ libraries use: clocks, the environment and exiting. */
function wasiImports(exchange: Exchange, system: System, owner: Owner): Record<string, Import> {
  const variables = Object.entries(system.environment ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => toBytes(`${name}=${value}\0`));
  return {
    clock_time_get(clock, _precision, result) {
      const milliseconds = clock === 0 ? Date.now() : performance.now();
      exchange.words(result).setBigUint64(0, BigInt(Math.round(milliseconds * 1e6)), true);
    },
    environ_sizes_get(count, size) {
      const total = variables.reduce((sum, variable) => sum + variable.length, 0);
      exchange.words(count).setUint32(0, variables.length, true);
      exchange.words(size).setUint32(0, total, true);
    },
    environ_get(pointers, buffer) {
      variables.forEach((variable, index) => {
        exchange.words(pointers).setUint32(index * 4, buffer, true);
        exchange.slice(buffer, variable.length).set(variable);
        buffer += variable.length;
      });
    },
    proc_exit: (status) => owner.exit(status),
  };
}

export function createImports(
  exchange: Exchange,
  system: System,
  owner: Owner,
): WebAssembly.Imports {
  const imports: Record<string, Import> = {
    copyAnswer: (address) => exchange.copyAnswer(address),
    notify: (message) => exchange.answer(owner.notify(exchange.text(message))),
    ...streamImports(exchange, system),
    ...fileImports(exchange, system),
    ...unicodeImports(exchange),
  };
  // C++ cannot catch a JavaScript exception, so each one becomes an error number.
  for (const [name, call] of Object.entries(imports)) {
    imports[name] = (first, second, third) => {
      try {
        return call(first, second, third);
      } catch (error) {
        if (!isSystemError(error)) owner.fail(error);
        return -errorNumber(errorCode(error));
      }
    };
  }
  return {
    polyrun: imports,
    wasi_snapshot_preview1: wasiImports(exchange, system, owner),
    env: { emscripten_notify_memory_growth: () => undefined },
  };
}
