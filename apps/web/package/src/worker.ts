// The script of a BackgroundRun's worker in a browser.
import type { ToWorker } from "./worker-protocol.js";
import { serveRuns } from "./worker-run.js";

const receive = serveRuns((message) => self.postMessage(message));
self.onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
