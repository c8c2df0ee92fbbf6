// What the extension does in every host. browser.ts and desktop.ts each supply the runtime.
import * as vscode from "vscode";
import { registerDebugging } from "./debugging.js";
import { LanguageService } from "./language-service.js";
import { Programs } from "./programs.js";
import { registerRunCommand } from "./run/command.js";
import type { RuntimeChooser } from "./runtime.js";

let languageService: LanguageService | undefined;

/** Starts only the language server, which never runs a program. */
export function activateWith(context: vscode.ExtensionContext, choose: RuntimeChooser): void {
  const programs = new Programs(context.extension);
  languageService = new LanguageService(programs, choose);
  languageService.restart();
  context.subscriptions.push(
    registerRunCommand(programs, choose),
    registerDebugging(programs, choose),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("polyrun")) languageService?.restart();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await languageService?.stop();
}
