// What the package exports in every host. browser.ts and node.ts each add a `load`.
export type { BackgroundRun, BackgroundSetup } from "./background-run.js";
export type { CommandResult, CommandSetup } from "./command.js";
export type {
  CallResult,
  CompiledProgram,
  Context,
  Host,
  HostFunction,
  RunMode,
  Script,
} from "./context.js";
export { MemoryFileSystem, type FileContents, type FileKind, type FileSystem } from "./files.js";
export { UsageError } from "./instance.js";
export type { Options } from "./options.js";
export type { Keyword, Language, ModuleSource, Polyrun } from "./polyrun.js";
export type { Diagnostic, Edit, Result, Status, Step } from "./results.js";
export type { DebugAdapter, LanguageServer, Send, ServerSetup } from "./servers.js";
export { SystemError } from "./system-error.js";
export type { Input } from "./system.js";
export { GuestFunction, type Value } from "./values.js";
