// The extension's entry in a browser.
import { load } from "polyrun";
import * as vscode from "vscode";
// Tells the protocol library how to do its timers and encodings here.
import "vscode-languageclient/browser";
import { loadBuiltinRuntime } from "./builtin/runtime.js";
import { activateWith } from "./extension.js";
import type { FromServer } from "./worker/protocol.js";

export { deactivate } from "./extension.js";

export function activate(context: vscode.ExtensionContext): void {
  const own = (name: string): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, name);
  const startWorker = (name: string): Worker => new Worker(own(name).toString(true));

  const builtin = loadBuiltinRuntime({
    async loadPolyrun() {
      const module = new Uint8Array(await vscode.workspace.fs.readFile(own("polyrun.wasm")));
      return load({ module, createWorker: () => startWorker("browser-run-worker.js") });
    },
    startServerWorker(receive) {
      const worker = startWorker("browser-server-worker.js");
      worker.onmessage = (event: MessageEvent<FromServer>) => receive(event.data);
      worker.onerror = (event) => receive({ type: "failed", reason: event.message ?? event.type });
      return {
        post: (message) => worker.postMessage(message),
        terminate: () => worker.terminate(),
      };
    },
  });
  activateWith(context, () => builtin);
}
