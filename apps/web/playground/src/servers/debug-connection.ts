// One debug adapter in a worker: requests as promises, and events as calls.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { Refusal, say } from "../messages/index.js";
import { startServer, type ServerOrder } from "./start-server.js";

type Message = DebugProtocol.Response | DebugProtocol.Event;

export class DebugConnection {
  readonly #worker: Worker;
  /** What to do with the response to each request, by its number. */
  readonly #awaited = new Map<number, (response: DebugProtocol.Response) => void>();
  #lastNumber = 0;

  constructor(
    order: Omit<ServerOrder, "kind">,
    onEvent: (event: DebugProtocol.Event) => void,
    onFailure: (error: Error) => void,
  ) {
    this.#worker = startServer({ kind: "debug", ...order });
    this.#worker.onerror = () => onFailure(new Refusal(say().workerFailed));
    this.#worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("event" in data) return onEvent(data);
      this.#awaited.get(data.request_seq)?.(data);
      this.#awaited.delete(data.request_seq);
    };
  }

  /** Resolves to the response's body. After `close`, it never settles. */
  request<Response extends DebugProtocol.Response>(
    command: string,
    details: object = {},
  ): Promise<Response["body"]> {
    const seq = ++this.#lastNumber;
    this.#worker.postMessage({ seq, type: "request", command, arguments: details });
    return new Promise((resolve, reject) => {
      this.#awaited.set(seq, (response) => {
        if (response.success) resolve(response.body as Response["body"]);
        else reject(new Refusal(response.message));
      });
    });
  }

  close(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
