// The extension's entry on the desktop, and on a remote machine.
import { Worker } from "node:worker_threads";
import { load } from "polyrun/node";
import type * as vscode from "vscode";
import { loadBuiltinRuntime } from "./builtin/runtime.js";
import { activateWith } from "./extension.js";
import { openNativeRuntime } from "./native/runtime.js";
import type { Runtime } from "./runtime.js";
import { nativePath } from "./settings.js";

export { deactivate } from "./extension.js";

export function activate(context: vscode.ExtensionContext): void {
  const startWorker = (name: string): Worker =>
    new Worker(context.asAbsolutePath(name), { execArgv: [] });

  const builtin = loadBuiltinRuntime({
    loadPolyrun() {
      const module = context.asAbsolutePath("polyrun.wasm");
      return load({ module, createWorker: () => startWorker("desktop-run-worker.js") });
    },
    startServerWorker(receive) {
      const worker = startWorker("desktop-server-worker.js");
      worker.on("message", receive);
      worker.on("error", (error) => receive({ type: "failed", reason: error.message }));
      return {
        post: (message) => worker.postMessage(message),
        terminate: () => void worker.terminate(),
      };
    },
  });

  // Remembered, so that a wrong setting is reported once.
  let native: { path: string; runtime?: Promise<Runtime | undefined> } = { path: "" };
  activateWith(context, async (document) => {
    const path = nativePath();
    const isOnDisk = !document || document.scheme === "file";
    if (path === "" || !isOnDisk) return builtin;
    if (path !== native.path) native = { path, runtime: openNativeRuntime(path) };
    return (await native.runtime) ?? builtin;
  });
}
