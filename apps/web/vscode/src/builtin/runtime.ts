// The WebAssembly runtime that the extension carries. It reads all files through the editor.
import * as vscode from "vscode";
import type { Runtime } from "../runtime.js";
import { runtimeOptions } from "../settings.js";
import type { ServerStart } from "../worker/protocol.js";
import { WorkerDebugAdapter } from "./debug-adapter.js";
import { EditorFiles } from "./editor-files.js";
import type { Host } from "./host.js";
import { WorkerLanguageClient } from "./language-client.js";
import { startRun } from "./run.js";
import { ServerWorker } from "./server-worker.js";

export async function loadBuiltinRuntime(host: Host): Promise<Runtime> {
  const polyrun = await host.loadPolyrun();
  const startServer = (server: ServerStart["server"], files: EditorFiles): ServerWorker =>
    new ServerWorker(host, { server, module: polyrun.module, options: runtimeOptions() }, files);

  return {
    createLanguageClient(options) {
      const home = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file("/");
      const files = new EditorFiles(home);
      return new WorkerLanguageClient(options, files, () => startServer("language", files));
    },
    createDebugAdapter(program) {
      const files = new EditorFiles(program);
      const adapter = new WorkerDebugAdapter(startServer("debug", files), files);
      return new vscode.DebugAdapterInlineImplementation(adapter);
    },
    run(document, output) {
      const files = new EditorFiles(document.uri);
      const script = { name: files.pathOf(document.uri), language: document.languageId };
      return startRun(polyrun, script, runtimeOptions(), files.answer.bind(files), output);
    },
  };
}
