// The script of a worker that holds the language server or the debug adapter. Its first message
// says which. The rest, in both directions, are that server's own protocol.
import { load, type DebugAdapter, type LanguageServer } from "polyrun";
import type { ServerOrder } from "./start-server.js";

async function start({ kind, module, setup }: ServerOrder): Promise<LanguageServer | DebugAdapter> {
  const polyrun = await load({ module });
  const send = (message: object): void => self.postMessage(message);
  return kind === "language"
    ? polyrun.createLanguageServer(send, setup)
    : polyrun.createDebugAdapter(send, setup);
}

self.onmessage = (first: MessageEvent<ServerOrder>) => {
  const server = start(first.data);
  self.onmessage = ({ data }: MessageEvent<object>) => {
    server.then((started) => started.handle(data)).catch(reportError);
  };
};
