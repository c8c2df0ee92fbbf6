import { Exchange, createImports } from "./imports.js";
import type { System } from "./system.js";

/** An option or an argument that polyrun refuses. The message says why. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** The module called `exit`, as it does to end by a signal. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`polyrun exited with status ${status}`);
  }
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  request(size: number): void;
}

/** What to do with each event of the module's, by name. A handler's result is the answer. */
export type Handlers = Readonly<Record<string, (details: never) => unknown>>;

/** How one request ended. The first error counts. */
interface Outcome {
  value?: unknown;
  errors: unknown[];
}

/** One copy of the module, with a memory of its own. See apps/web/module/src/bridge.hpp. */
export class Instance {
  readonly #exchange = new Exchange();
  readonly #exports: Exports;
  readonly #handlers: Handlers;
  #outcome: Outcome = { errors: [] };
  /** Set once a request was cut short, after which the memory may be in any state. */
  #fatalError: Error | undefined;

  constructor(module: WebAssembly.Module, system: System, handlers: Handlers = {}) {
    this.#handlers = {
      ...handlers,
      return: (value: unknown) => void (this.#outcome.value = value),
      refuse: (message: string) => this.#outcome.errors.push(new UsageError(message)),
      fail: (message: string) => this.#outcome.errors.push(new Error(message)),
    };
    const imports = createImports(this.#exchange, system, {
      notify: (message) => this.#notify(message),
      fail: (error) => this.#outcome.errors.push(error),
      exit: (status) => {
        throw (this.#fatalError ??= new Exit(status));
      },
    });
    this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.#exchange.memory = this.#exports.memory;
    this.#exports._initialize();
  }

  /** Calls one of the module's methods. A handler may do so too, while another is running. */
  request<Result = void>(method: string, parameters: object = {}): Result {
    if (this.#fatalError) throw this.#fatalError;
    const size = this.#exchange.answer(toJson([method, parameters]));
    const outer = this.#outcome;
    const outcome: Outcome = (this.#outcome = { errors: [] });
    try {
      this.#exports.request(size);
    } catch (error) {
      throw (this.#fatalError ??= error as Error);
    } finally {
      this.#outcome = outer;
    }
    if (outcome.errors.length > 0) throw outcome.errors[0];
    return outcome.value as Result;
  }

  #notify(message: string): string {
    const [event, details] = JSON.parse(message) as [string, never];
    return toJson(this.#handlers[event]?.(details) ?? null);
  }
}

/** JSON.stringify escapes half of a surrogate pair, which has no UTF-8. It becomes U+FFFD. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/(\\\\)|\\ud[89a-f]../g, (_, backslash?: string) => {
    return backslash ?? "\ufffd";
  });
}
