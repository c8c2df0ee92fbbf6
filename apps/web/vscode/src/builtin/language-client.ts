import * as vscode from "vscode";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  BaseLanguageClient,
  type DataCallback,
  type LanguageClientOptions,
  type Message,
  type MessageTransports,
} from "vscode-languageclient";
import type { EditorFiles } from "./editor-files.js";
import type { ServerWorker } from "./server-worker.js";

class WorkerReader extends AbstractMessageReader {
  constructor(private readonly worker: ServerWorker) {
    super();
    worker.onFailure(() => this.fireClose());
  }

  listen(callback: DataCallback): vscode.Disposable {
    return this.worker.onMessage((message) => callback(message as Message));
  }
}

class WorkerWriter extends AbstractMessageWriter {
  constructor(private readonly worker: ServerWorker) {
    super();
  }

  write(message: Message): Promise<void> {
    return Promise.resolve(this.worker.send(message));
  }

  end(): void {
    this.worker.dispose();
  }
}

/** The server follows imports only from `file:` URIs, so it is given those for all real files. */
function uriConverters(files: EditorFiles): LanguageClientOptions["uriConverters"] {
  return {
    code2Protocol(uri) {
      const isFile = uri.path.startsWith("/") && uri.query === "" && uri.fragment === "";
      return (
        isFile ? vscode.Uri.from({ scheme: "file", path: files.pathOf(uri) }) : uri
      ).toString();
    },
    protocol2Code(text) {
      const uri = vscode.Uri.parse(text);
      return uri.scheme === "file" ? files.uriOf(uri.path) : uri;
    },
  };
}

export class WorkerLanguageClient extends BaseLanguageClient {
  constructor(
    options: LanguageClientOptions,
    files: EditorFiles,
    private readonly startWorker: () => ServerWorker,
  ) {
    super("polyrun", "polyrun", { ...options, uriConverters: uriConverters(files) });
  }

  protected createMessageTransports(): Promise<MessageTransports> {
    const worker = this.startWorker();
    return Promise.resolve({ reader: new WorkerReader(worker), writer: new WorkerWriter(worker) });
  }
}
