// The debug adapter, with its files fetched before it needs them.
import type { Options, Polyrun, Send } from "polyrun";
import type { FetchedFiles } from "../builtin/fetched-files.js";

interface Request {
  command?: string;
}

export function openDebugAdapter(
  polyrun: Polyrun,
  options: Options,
  files: FetchedFiles,
  send: Send,
): (request: Request) => Promise<void> {
  const adapter = polyrun.createDebugAdapter(send, { options, files });
  return async (request) => {
    // These read files and cannot be repeated, so they are rehearsed on adapters that nobody hears.
    // Such an adapter is never told that configuration is done, so it runs nothing.
    if (request.command === "launch" || request.command === "setBreakpoints") {
      await files.complete(() => {
        polyrun.createDebugAdapter(() => {}, { options, files }).handle(request);
      });
    }
    adapter.handle(request);
  };
}
