import * as vscode from "vscode";
import { debugPathOf, uriOfDebugPath } from "../debug-paths.js";
import type { EditorFiles } from "./editor-files.js";
import type { ServerWorker } from "./server-worker.js";

/** In the protocol, only a source's `path` and a launch's `program` name files. */
function withPaths(message: object, convert: (path: string) => string): object {
  return JSON.parse(JSON.stringify(message), (key, value: unknown) => {
    const isPath = (key === "path" || key === "program") && typeof value === "string";
    return isPath ? convert(value) : value;
  }) as object;
}

/** Passes messages between the editor and the worker, and translates the paths in them. */
export class WorkerDebugAdapter implements vscode.DebugAdapter {
  readonly #messages = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  readonly onDidSendMessage = this.#messages.event;

  constructor(
    private readonly worker: ServerWorker,
    private readonly files: EditorFiles,
  ) {
    worker.onMessage((message) => {
      this.#messages.fire(withPaths(message, (path) => debugPathOf(files.uriOf(path))));
    });
    worker.onFailure(() => this.#messages.fire({ seq: 0, type: "event", event: "terminated" }));
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    this.worker.send(withPaths(message, (path) => this.files.pathOf(uriOfDebugPath(path))));
  }

  dispose(): void {
    this.worker.dispose();
  }
}
