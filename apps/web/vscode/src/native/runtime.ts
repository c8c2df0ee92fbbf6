// A polyrun that is installed on the machine. It reads its files from the disk.
import { basename, isAbsolute } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { say } from "../messages.js";
import type { Runtime } from "../runtime.js";
import { runtimeOptions } from "../settings.js";
import { startProcess, startingPlace, verify } from "./process.js";

function optionWords(): string[] {
  const { compat, messages } = runtimeOptions();
  return [...(compat ? ["--compat"] : []), ...(messages ? ["--messages", messages] : [])];
}

/** Undefined if `command` will not do, in which case the user is told why. */
export async function openNativeRuntime(command: string): Promise<Runtime | undefined> {
  const refuse = (reason: string): undefined => void vscode.window.showErrorMessage(reason);
  if (!isAbsolute(command) && basename(command) !== command) {
    return refuse(say().relativeNativePath(command));
  }
  try {
    await verify(command);
  } catch (error) {
    return refuse(say().brokenNativePath(command, (error as Error).message.trim()));
  }

  return {
    createLanguageClient(options) {
      const server = { command, args: ["lsp", ...optionWords()], options: startingPlace };
      return new LanguageClient("polyrun", "polyrun", server, options);
    },
    createDebugAdapter() {
      return new vscode.DebugAdapterExecutable(command, ["dap", ...optionWords()], startingPlace);
    },
    async run({ languageId, uri }, output) {
      await vscode.workspace.saveAll(false);
      const words = [...optionWords(), "--diagnostics", "rich", "--lang", languageId, uri.fsPath];
      return startProcess(command, words, output);
    },
  };
}
