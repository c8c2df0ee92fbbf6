import type { FileContents, Options } from "polyrun";

export interface ServerOrder {
  kind: "language" | "debug";
  module: WebAssembly.Module;
  setup: { options: Options; files?: FileContents };
}

export function startServer(order: ServerOrder): Worker {
  const worker = new Worker("server-worker.js");
  worker.postMessage(order);
  return worker;
}
