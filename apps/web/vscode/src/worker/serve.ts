// A server's worker. The servers run apart from the extension, so that they never hold up an editor.
import { load } from "polyrun";
import { FetchedFiles, type Answers, type Question } from "../builtin/fetched-files.js";
import { openDebugAdapter } from "./debug-adapter.js";
import { openLanguageServer } from "./language-server.js";
import type { FromServer, ToServer } from "./protocol.js";

/** Returns the function that is to get the worker's messages. */
export function serve(post: (message: FromServer) => void): (message: ToServer) => void {
  const awaitedAnswers = new Map<number, (answer: Answers[Question]) => void>();
  let lastId = 0;
  const files = new FetchedFiles((question, path) => {
    post({ type: "question", id: ++lastId, question, path });
    return new Promise((resolve) => awaitedAnswers.set(lastId, resolve));
  });
  const send = (message: object): void => post({ type: "message", message });

  let handle: (message: object) => Promise<void>;
  // While one message waits for files, those after it wait too.
  let queue = Promise.resolve();
  const enqueue = (task: () => Promise<void>): void => {
    queue = queue.then(task).catch((error) => post({ type: "failed", reason: String(error) }));
  };

  return (received) => {
    switch (received.type) {
      case "start":
        return enqueue(async () => {
          const open = received.server === "language" ? openLanguageServer : openDebugAdapter;
          handle = open(await load({ module: received.module }), received.options, files, send);
        });
      case "message":
        return enqueue(() => handle(received.message));
      case "answer":
        awaitedAnswers.get(received.id)?.(received.answer);
        awaitedAnswers.delete(received.id);
    }
  };
}
