#!/usr/bin/env node
// The `polyrun` command. The module does all that the native program does, from reading the
// arguments on; node/relay.ts says why it runs in a worker.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { Worker, parentPort } from "node:worker_threads";
import { runCommand } from "./command.js";
import { diskFiles } from "./node/disk-files.js";
import { RelayServer, relayedStreams, type RelayRequest } from "./node/relay.js";
import { standardError } from "./system.js";

interface Setup {
  module: WebAssembly.Module;
  words: string[];
  terminals: number[];
  relayBuffer: SharedArrayBuffer;
}

type Message = RelayRequest | { type: "exit"; status: number };

/** How the module says that the native program would end by a signal. */
const signalStatuses = { SIGINT: 130, SIGPIPE: 141 };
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
    if (status === signalStatuses[signal]) endBySignal(signal);
  }
  process.exit(status);
}

function superviseWorker(): void {
  const relay = new RelayServer();
  // With `stdout` and `stderr`, Node leaves our own streams unopened until they are needed.
  const worker = new Worker(__filename, { stdout: true, stderr: true })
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
    setTimeout(exit, millisecondsToStop, signalStatuses.SIGINT);
  });
  // The module is compiled while the worker starts.
  worker.postMessage({
    module: new WebAssembly.Module(readFileSync(`${__dirname}/polyrun.wasm`)),
    words: process.argv.slice(2).map(withPortablePath),
    terminals: [0, 1, 2].filter(isatty),
    relayBuffer: relay.buffer,
  } satisfies Setup);
}

function runModule(setup: Setup, post: (message: Message) => void): void {
  const status = runCommand(setup.module, setup.words, {
    ...relayedStreams(setup.relayBuffer, post),
    files: diskFiles,
    environment: process.env,
    isTerminal: (descriptor) => setup.terminals.includes(descriptor),
  });
  post({ type: "exit", status });
}

const port = parentPort;
if (port)
  port.once("message", (setup: Setup) => runModule(setup, (reply) => port.postMessage(reply)));
else superviseWorker();
