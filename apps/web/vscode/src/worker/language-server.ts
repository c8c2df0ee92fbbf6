// The language server, with its files fetched as it asks for them.
import type { Options, Polyrun, Send } from "polyrun";
import type { FetchedFiles } from "../builtin/fetched-files.js";

interface Message {
  id?: number | string;
  method?: string;
  params?: { uri?: string };
}

const filesChanged = "workspace/didChangeWatchedFiles";
/** After these, what was fetched may be out of date. */
const changesToFiles = [filesChanged, "textDocument/didSave", "textDocument/didClose"];

/** A message replaces an earlier one on the same topic, which was sent with files missing. */
function topicOf({ id, method, params }: Message): unknown {
  if (method === undefined) return id;
  return method === "textDocument/publishDiagnostics" ? params?.uri : Symbol();
}

export function openLanguageServer(
  polyrun: Polyrun,
  options: Options,
  files: FetchedFiles,
  send: Send,
): (message: Message) => Promise<void> {
  const outbox = new Map<unknown, Message>();
  const hold = (message: Message): void => void outbox.set(topicOf(message), message);
  const server = polyrun.createLanguageServer(hold, { options, files });

  return async (message) => {
    const { id, method = "" } = message;
    // Requests about a document change nothing, so they can be repeated.
    const isQuery = id !== undefined && method.startsWith("textDocument/");
    // An editor watches only its own folders, and a rename must not work from an old copy.
    if (changesToFiles.includes(method) || method === "textDocument/rename") files.forget();
    await files.complete((isRetry) => {
      if (isRetry) server.handle({ jsonrpc: "2.0", method: filesChanged, params: { changes: [] } });
      if (!isRetry || isQuery) server.handle(message);
    });
    for (const held of outbox.values()) send(held);
    outbox.clear();
  };
}
