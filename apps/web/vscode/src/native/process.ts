// Starts a native polyrun. No shell is involved, so no name in a workspace can become a command.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { homedir } from "node:os";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { outputPerSecond, type Run, type RunOutput } from "../run/run.js";

/** Never the workspace, since a name on the PATH may be looked for in the current folder too. */
export const startingPlace = { cwd: homedir() };

/** Rejects, with the reason, unless `command` is a polyrun. */
export async function verify(command: string): Promise<void> {
  const setup = { ...startingPlace, timeout: 30_000 };
  const { stdout } = await promisify(execFile)(command, ["--version"], setup);
  if (!stdout.startsWith("polyrun ")) throw new Error(`--version: ${stdout.split("\n", 1)[0]}`);
}

async function relay(stream: Readable, write: (text: string) => void): Promise<void> {
  for await (const text of stream.setEncoding("utf8") as AsyncIterable<string>) {
    write(text);
    await sleep((1000 * text.length) / outputPerSecond);
  }
}

export function startProcess(command: string, words: string[], output: RunOutput): Run {
  const child = spawn(command, words, startingPlace);
  // A program need not read all that was typed.
  child.stdin.on("error", () => {});
  const ending = Promise.all([
    once(child, "exit"),
    relay(child.stdout, (text) => output.print(text)),
    relay(child.stderr, (text) => output.report(text)),
  ]);
  return {
    outcome: ending.then(() => {
      return child.killed ? "stopped" : child.exitCode === 0 ? "finished" : "failed";
    }),
    give: (input) => void (input === null ? child.stdin.end() : child.stdin.write(input)),
    stop: () => void child.kill("SIGKILL"),
  };
}
