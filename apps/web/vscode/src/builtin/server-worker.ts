import * as vscode from "vscode";
import { say } from "../messages.js";
import type { FromServer, ServerStart } from "../worker/protocol.js";
import type { EditorFiles } from "./editor-files.js";
import type { Host, WorkerPort } from "./host.js";

/** The extension's end of a server in a worker. It also answers the server's questions on files. */
export class ServerWorker {
  readonly #messages = new vscode.EventEmitter<object>();
  readonly #failures = new vscode.EventEmitter<void>();
  readonly onMessage = this.#messages.event;
  /** The user has been told, and the worker has ended. */
  readonly onFailure = this.#failures.event;
  readonly #port: WorkerPort;

  constructor(
    host: Host,
    start: ServerStart,
    private readonly files: EditorFiles,
  ) {
    this.#port = host.startServerWorker((message) => void this.#receive(message));
    this.#port.post({ type: "start", ...start });
  }

  send(message: object): void {
    this.#port.post({ type: "message", message });
  }

  dispose(): void {
    this.#port.terminate();
  }

  async #receive(received: FromServer): Promise<void> {
    switch (received.type) {
      case "message":
        return this.#messages.fire(received.message);
      case "question": {
        const answer = await this.files.answer(received.question, received.path);
        return this.#port.post({ type: "answer", id: received.id, answer });
      }
      case "failed":
        void vscode.window.showErrorMessage(say().workerFailed(received.reason));
        this.dispose();
        this.#failures.fire();
    }
  }
}
