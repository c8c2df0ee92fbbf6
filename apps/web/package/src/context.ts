import { toFileSystem, type FileContents, type FileSystem } from "./files.js";
import { Instance, UsageError } from "./instance.js";
import { optionList, withBoundedOutput, type Options } from "./options.js";
import type { Diagnostic, Result, Status, Step } from "./results.js";
import { inputReader, type Input } from "./system.js";
import { utf8Decoder } from "./text.js";
import { ValueCodec, type Value, type ValueNode } from "./values.js";

/** How a context reaches the world. Anything may be left out. */
export interface Host {
  /** Without them, there are no files. */
  files?: FileSystem | FileContents;
  /** Without it, input is empty. */
  input?: Input;
  /** Gets each line as it is finished. Without it, output is collected in the Result. */
  onOutput?(text: string): void;
  /** Hears each diagnostic in its place among the output. */
  onDiagnostic?(diagnostic: Diagnostic): void;
  onTrace?(step: Step): void;
  /** Called every few thousand steps, which is a chance to `cancel`. */
  onPoll?(): void;
}

/** A program to evaluate: a file, or code in memory. */
export interface Script {
  /** The file's path, or what diagnostics call the code. */
  name: string;
  /** An id or an alias. It may be left out if `name` has a known extension. */
  language?: string;
  /** Without it, the file is read. */
  code?: string;
}

export interface RunMode {
  /** False if nobody will look at the variables afterwards. */
  keepVariables?: boolean;
  /** For a language whose only result is its variables: print them. */
  printResult?: boolean;
  /** One entry of a conversation: what it leaves on the stack waits for the next. */
  interactive?: boolean;
}

/** A program that has been parsed once. It is kept for as long as its context is. */
export interface CompiledProgram {
  /** False if it could not be read or parsed, in which case `run` only repeats why. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Runs it with the variables and the limits that its context has now. */
  run(mode?: RunMode): Result;
}

export interface CallResult extends Result {
  /** What the function gave back. Null if it gave nothing back, or failed. */
  value: Value;
}

export type HostFunction = (...values: Value[]) => Value | void;

type HostCall = { id: number; arguments: ValueNode[] };

/**
 * Evaluates any of the languages, which share its variables. A program's error is returned, never
 * thrown. Separate contexts share nothing, and one that is no longer used needs no closing.
 */
export class Context {
  readonly #instance: Instance;
  readonly #host: Host;
  readonly #codec = new ValueCodec();
  readonly #decoder = utf8Decoder();
  readonly #hostFunctions: HostFunction[] = [];
  #options: Options = {};
  /** What the evaluation in progress has produced so far. */
  #produced: Pick<Result, "diagnostics" | "output"> | undefined;

  /** @internal */
  constructor(module: WebAssembly.Module, options: Options, host: Host) {
    this.#host = host;
    this.#instance = new Instance(
      module,
      {
        files: toFileSystem(host.files),
        read: inputReader(host.input),
        write: (_, bytes) => this.#print(this.#decoder.decode(bytes, { stream: true })),
        isTerminal: () => host.onOutput !== undefined,
        poll: () => this.#poll(),
      },
      {
        diagnostic: (diagnostic: Diagnostic) => this.#report(diagnostic),
        trace: (step: Step) => void host.onTrace?.(step),
        callHost: (call: HostCall) => this.#callHost(call),
      },
    );
    this.#instance.request("openContext", { traces: host.onTrace !== undefined });
    this.options = options;
  }

  get options(): Readonly<Options> {
    return this.#options;
  }

  /** New options apply from the next evaluation. Throws UsageError if one is refused. */
  set options(options: Options) {
    this.#requireIdle();
    const effective = this.#host.onOutput ? options : withBoundedOutput(options);
    this.#instance.request("setOptions", { options: optionList(effective) });
    this.#options = Object.freeze({ ...options });
  }

  eval(language: string, code: string): Result {
    return this.run([{ name: "<eval>", language, code }]);
  }

  evalFile(path: string, language?: string): Result {
    return this.run([{ name: path, language }]);
  }

  /** Runs the scripts in order, up to the first error. Limits count from the start of each call. */
  run(scripts: readonly Script[], mode: RunMode = {}): Result {
    return this.#evaluate("run", { ...mode, scripts });
  }

  /** Runs a function that a program has defined, such as `"price"` or `"maths:factorial"`. */
  call(name: string, ...values: Value[]): CallResult {
    const parameters = { name, arguments: this.#codec.encode(values) };
    const { value, ...result } = this.#evaluate<{ value: ValueNode[] }>("call", parameters);
    return { ...result, value: this.#codec.decode(value) };
  }

  /** Reads and parses a program, with all that it imports, but does not run it. */
  compile(language: string, code: string): CompiledProgram {
    return this.#compile({ name: "<eval>", language, code });
  }

  compileFile(path: string, language?: string): CompiledProgram {
    return this.#compile({ name: path, language });
  }

  /** Undefined if there is no such variable. */
  get(name: string): Value | undefined {
    const nodes = this.#instance.request<ValueNode[] | null>("get", { name });
    return nodes ? this.#codec.decode(nodes) : undefined;
  }

  /** Programs see the variable from now on, and so do the files they import. */
  set(name: string, value: Value): void {
    this.#instance.request("set", { name, value: this.#codec.encode(value) });
  }

  /**
   * Offers a function to languages that have calls. What it throws becomes the program's error.
   * Without `givesResult`, the program gets nothing back, as from a `void` function in C++.
   */
  define(name: string, arity: number, body: HostFunction, { givesResult = true } = {}): void {
    if (!Number.isInteger(arity) || arity < 0 || arity >= 2 ** 31) {
      throw new UsageError(`'${name}' cannot take ${arity} arguments`);
    }
    const id = this.#hostFunctions.push(body) - 1;
    this.#instance.request("define", { name, arity, id, givesResult });
  }

  variables(): Record<string, Value> {
    return this.#codec.decode(this.#instance.request("variables")) as Record<string, Value>;
  }

  /** Ends the evaluation in progress as `cancelled`; with none in progress, the next one. */
  cancel(): void {
    this.#instance.request("cancel");
  }

  /** What a REPL shows after an entry in that language, such as the stack. */
  summary(language: string): string {
    return this.#instance.request("summary", { language });
  }

  #requireIdle(): void {
    if (this.#produced) throw new UsageError("this context is in the middle of an evaluation");
  }

  #compile(script: Script): CompiledProgram {
    this.#requireIdle();
    type Compiled = Omit<CompiledProgram, "run"> & { id: number };
    const { id, ...found } = this.#instance.request<Compiled>("compile", script);
    return { ...found, run: (mode) => this.#evaluate("runCompiled", { ...mode, id }) };
  }

  #evaluate<Extra = unknown>(method: string, parameters: object): Result & Extra {
    this.#requireIdle();
    const produced = (this.#produced = { diagnostics: [], output: "" });
    try {
      const reply = this.#instance.request<{ status: Status } & Extra>(method, parameters);
      // The output limit can cut a character in two.
      this.#print(this.#decoder.decode());
      return { ...reply, ok: reply.status === "success", ...produced };
    } finally {
      this.#produced = undefined;
    }
  }

  #print(text: string): void {
    if (text === "") return;
    if (this.#host.onOutput) this.#host.onOutput(text);
    else if (this.#produced) this.#produced.output += text;
  }

  #report(diagnostic: Diagnostic): void {
    this.#produced?.diagnostics.push(diagnostic);
    this.#host.onDiagnostic?.(diagnostic);
  }

  #poll(): false {
    try {
      this.#host.onPoll?.();
    } catch (error) {
      this.cancel();
      throw error;
    }
    return false;
  }

  #callHost(call: HostCall): { value: ValueNode[] } | { error: string } {
    try {
      const values = this.#codec.decode(call.arguments) as Value[];
      return { value: this.#codec.encode(this.#hostFunctions[call.id]?.(...values) ?? null) };
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  }
}
