import * as vscode from "vscode";
import type { Programs } from "../programs.js";
import type { RuntimeChooser } from "../runtime.js";
import { RunTerminal } from "./terminal.js";

export function registerRunCommand(programs: Programs, choose: RuntimeChooser): vscode.Disposable {
  let terminal: vscode.Terminal | undefined;
  return vscode.commands.registerCommand("polyrun.run", async (uri?: vscode.Uri) => {
    const document = await programs.find(uri);
    if (!document) return;
    const runtime = await choose(document.uri);
    // This also stops the last run, if it is still going.
    terminal?.dispose();
    terminal = vscode.window.createTerminal({
      name: document.uri.path.replace(/.*\//, ""),
      iconPath: new vscode.ThemeIcon("play"),
      pty: new RunTerminal((output) => runtime.run(document, output)),
    });
    terminal.show();
  });
}
