// The script of a BackgroundRun's worker in Node.
import { parentPort } from "node:worker_threads";
import { serveRuns } from "./worker-run.js";

parentPort?.on(
  "message",
  serveRuns((message) => parentPort?.postMessage(message)),
);
