import type { Polyrun } from "polyrun";
import type { FromServer, ToServer } from "../worker/protocol.js";

export interface WorkerPort {
  post(message: ToServer): void;
  terminate(): void;
}

/** All that differs between a browser and the desktop. */
export interface Host {
  loadPolyrun(): Promise<Polyrun>;
  /** A worker's own failure is given to `receive` as a message too. */
  startServerWorker(receive: (message: FromServer) => void): WorkerPort;
}
