#!/usr/bin/env node
// The `polyrun` command. The module does all that the native program does, from reading the
// arguments on; node/relay.ts says why it runs in a worker.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { Worker, parentPort, workerData } from "node:worker_threads";
import { runCommand } from "./command.js";
import { diskFiles } from "./node/disk-files.js";
import { RelayServer, relayedStreams, type RelayRequest } from "./node/relay.js";
import { standardError } from "./system.js";

interface Setup {
  words: string[];
  relayBuffer: SharedArrayBuffer;
}

type Message = RelayRequest | { type: "exit"; status: number };

/** After Ctrl-C, how long the module has to write out what was printed and end by itself. */
const millisecondsToStop = 2000;

/** The module knows only `/` between the names in a path. */
function withPortablePath(word: string): string {
  return process.platform === "win32" && existsSync(word) ? word.replaceAll("\\", "/") : word;
}

function endBySignal(signal: "SIGINT" | "SIGPIPE"): void {
  // Node ignores SIGPIPE, but removing a signal's last listener brings back the system's default.
  process.on(signal, () => undefined).removeAllListeners(signal);
  if (process.platform !== "win32") process.kill(process.pid, signal);
}

function exit(status: number): never {
  for (const signal of ["SIGINT", "SIGPIPE"] as const) {
    if (status === 128 + constants.signals[signal]) endBySignal(signal);
  }
  process.exit(status);
}

function superviseWorker(): void {
  const relay = new RelayServer();
  const setup: Setup = {
    words: process.argv.slice(2).map(withPortablePath),
    relayBuffer: relay.buffer,
  };
  // With `stdout` and `stderr`, Node leaves our own streams unopened until they are needed.
  new Worker(new URL(import.meta.url), { workerData: setup, stdout: true, stderr: true })
    .on("message", (message: Message) => {
      if (message.type === "exit") exit(message.status);
      void relay.serve(message);
    })
    .on("error", (error) => {
      writeSync(standardError, `polyrun: internal error: ${error.message}\n`);
      exit(1);
    });
  process.on("SIGINT", () => {
    relay.interrupt();
    setTimeout(exit, millisecondsToStop, 128 + constants.signals.SIGINT);
  });
}

function runModule({ words, relayBuffer }: Setup, post: (message: Message) => void): void {
  const module = new WebAssembly.Module(readFileSync(new URL("polyrun.wasm", import.meta.url)));
  const status = runCommand(module, words, {
    ...relayedStreams(relayBuffer, post),
    files: diskFiles,
    environment: process.env,
    isTerminal: isatty,
  });
  post({ type: "exit", status });
}

const port = parentPort;
if (port) runModule(workerData as Setup, (message) => port.postMessage(message));
else superviseWorker();
