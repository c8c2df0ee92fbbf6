// The package's entry in Node.
import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { Polyrun, compileModule, type ModuleSource } from "./polyrun.js";

export * from "./api.js";
export { diskFiles } from "./node/disk-files.js";

export interface LoadSetup {
  /** By default, `polyrun.wasm` beside this script. A string is a path. */
  module?: ModuleSource;
  /** Starts a worker whose script is `polyrun/worker`. By default, the one beside this script. */
  createWorker?(): Worker;
}

export async function load(setup: LoadSetup = {}): Promise<Polyrun> {
  const source = setup.module ?? new URL("./polyrun.wasm", import.meta.url);
  return new Polyrun(await compileModule(source, readFile), (onMessage, onError) => {
    const worker =
      setup.createWorker?.() ??
      new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", onMessage).on("error", onError);
    return {
      post: (message) => worker.postMessage(message),
      terminate: () => void worker.terminate(),
    };
  });
}
