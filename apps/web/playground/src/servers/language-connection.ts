// One language server in a worker, and what it has been told about the project's files.
import * as lsp from "vscode-languageserver-protocol/browser";
import type { Options } from "polyrun";
import type { ProjectFile } from "../project/project.js";
import { startServer } from "./start-server.js";

const capabilities: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"] } },
  },
};

export function uriOf(name: string): string {
  return `file:///${encodeURIComponent(name)}`;
}

export class LanguageConnection {
  readonly rpc: lsp.ProtocolConnection;
  /** Resolves once the server is ready, to the names of the types that its tokens have. */
  readonly tokenTypes: Promise<string[]>;
  /** By URI. They are current once any request sent after `synchronise` has its answer. */
  readonly diagnostics = new Map<string, lsp.Diagnostic[]>();
  readonly #worker: Worker;
  #texts = new Map<string, string>();
  #version = 0;

  constructor(module: WebAssembly.Module, options: Options, onFailure: () => void) {
    this.#worker = startServer({ kind: "language", module, setup: { options } });
    this.#worker.onerror = onFailure;
    this.rpc = lsp.createProtocolConnection(
      new lsp.BrowserMessageReader(this.#worker),
      new lsp.BrowserMessageWriter(this.#worker),
    );
    this.rpc.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      this.diagnostics.set(uri, diagnostics);
    });
    this.rpc.listen();
    this.tokenTypes = this.rpc
      .sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities })
      .then((result) => result.capabilities.semanticTokensProvider?.legend.tokenTypes ?? []);
  }

  /** Every file is kept open, since the server has no disk on which to find an import. */
  synchronise(files: readonly ProjectFile[]): void {
    const before = this.#texts;
    this.#texts = new Map(files.map(({ name, text }) => [uriOf(name), text]));
    for (const uri of before.keys()) {
      if (this.#texts.has(uri)) continue;
      this.#notify(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
    }
    for (const [uri, text] of this.#texts) {
      const version = ++this.#version;
      if (!before.has(uri)) {
        this.#notify(lsp.DidOpenTextDocumentNotification.type, {
          textDocument: { uri, version, text, languageId: "" },
        });
      } else if (before.get(uri) !== text) {
        this.#notify(lsp.DidChangeTextDocumentNotification.type, {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      }
    }
  }

  /** Requests that still await an answer are rejected. */
  close(): void {
    this.rpc.dispose();
    this.#worker.terminate();
  }

  #notify<Params>(
    type: lsp.ProtocolNotificationType<Params, unknown>,
    params: lsp.RequestParam<Params>,
  ): void {
    void this.rpc.sendNotification(type, params);
  }
}
