// The package's entry in a browser.
import { Polyrun, compileModule, type ModuleSource } from "./polyrun.js";
import type { FromWorker } from "./worker-protocol.js";

export * from "./api.js";

export interface LoadSetup {
  /** By default, `polyrun.wasm` beside this script. */
  module?: ModuleSource;
  /** Starts a worker whose script is `polyrun/worker`. By default, `worker.js` beside this one. */
  createWorker?(): Worker;
}

// WebAssembly.compileStreaming would need the server to know the type of a .wasm file.
async function download(location: URL | string): Promise<ArrayBuffer> {
  const response = await fetch(location);
  if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
  return response.arrayBuffer();
}

export async function load(setup: LoadSetup = {}): Promise<Polyrun> {
  const source = setup.module ?? new URL("./polyrun.wasm", import.meta.url);
  return new Polyrun(await compileModule(source, download), (onMessage, onError) => {
    const worker =
      setup.createWorker?.() ??
      new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
    worker.onerror = (event) => onError(new Error(event.message ?? "cannot start the worker"));
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  });
}
