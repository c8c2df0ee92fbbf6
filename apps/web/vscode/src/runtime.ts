import type * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import type { Run, RunOutput } from "./run/run.js";

/** A polyrun that the extension can use: the built-in one, or a native one on the desktop. */
export interface Runtime {
  createLanguageClient(options: LanguageClientOptions): BaseLanguageClient;
  /** `program` is what the launch configuration names. */
  createDebugAdapter(program: vscode.Uri): vscode.DebugAdapterDescriptor;
  run(document: vscode.TextDocument, output: RunOutput): Promise<Run>;
}

/** Gives the runtime that the settings ask for, which may change. */
export type RuntimeChooser = (document?: vscode.Uri) => Promise<Runtime>;
