import { BackgroundRun, type BackgroundSetup, type WorkerStarter } from "./background-run.js";
import { captureCommand, type CommandResult, type CommandSetup } from "./command.js";
import { Context, type Host, type Script } from "./context.js";
import { MemoryFileSystem } from "./files.js";
import { Instance } from "./instance.js";
import type { Options } from "./options.js";
import { DebugAdapter, LanguageServer, type Send, type ServerSetup } from "./servers.js";

export interface Keyword {
  word: string;
  /** A sentence or two on its use, in the language's own locale. */
  help: string;
  englishHelp: string;
}

export interface Language {
  id: string;
  title: string;
  aliases: string[];
  /** In lower case, with the dot. Two languages may share one. */
  extensions: string[];
  /** The human language of its messages, unless `Options.messages` says otherwise. */
  locale: "en" | "tr";
  keywords: Keyword[];
}

/** The loaded runtime, which makes everything else. `load` gives one. */
export class Polyrun {
  readonly version: string;
  readonly languages: readonly Language[];
  readonly #startWorker: WorkerStarter;

  /** The compiled module, which can be posted to a worker and given to `load` there. */
  readonly module: WebAssembly.Module;

  /** @internal */
  constructor(module: WebAssembly.Module, startWorker: WorkerStarter) {
    const instance = new Instance(module, { files: new MemoryFileSystem() });
    const description = instance.request<Pick<Polyrun, "version" | "languages">>("describe");
    this.version = description.version;
    this.languages = description.languages;
    this.module = module;
    this.#startWorker = startWorker;
  }

  /** A context runs programs on the caller's thread. Throws UsageError if an option is refused. */
  createContext(options: Options = {}, host: Host = {}): Context {
    return new Context(this.module, options, host);
  }

  /** Runs the scripts in order in a new worker, with output as it comes and input on demand. */
  start(scripts: readonly Script[], setup: BackgroundSetup = {}): BackgroundRun {
    return new BackgroundRun(this.module, this.#startWorker, scripts, setup);
  }

  /** Does what the `polyrun` command does with these arguments, such as `["fmt", "a.trl"]`. */
  command(words: readonly string[], setup: CommandSetup = {}): CommandResult {
    return captureCommand(this.module, words, setup);
  }

  createLanguageServer(send: Send, setup: ServerSetup = {}): LanguageServer {
    return new LanguageServer(this.module, send, setup);
  }

  createDebugAdapter(send: Send, setup: ServerSetup = {}): DebugAdapter {
    return new DebugAdapter(this.module, send, setup);
  }
}

/** The module itself, its bytes, or where to get it. */
export type ModuleSource = WebAssembly.Module | BufferSource | URL | string;

export async function compileModule(
  source: ModuleSource,
  read: (location: URL | string) => Promise<BufferSource>,
): Promise<WebAssembly.Module> {
  if (source instanceof URL || typeof source === "string") {
    return WebAssembly.compile(await read(source));
  }
  return source instanceof WebAssembly.Module ? source : WebAssembly.compile(source);
}
