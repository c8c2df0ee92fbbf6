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

async function relay(stream: Readable, take: (text: string) => Promise<void>): Promise<void> {
  for await (const text of stream.setEncoding("utf8") as AsyncIterable<string>) await take(text);
}

export function startProcess(command: string, words: string[], output: RunOutput): Run {
  const child = spawn(command, words, startingPlace);
  // A program need not read all that was typed.
  child.stdin.on("error", () => {});
  const exit = once(child, "exit");
  const printing = relay(child.stdout, async (text) => {
    if (child.killed) return;
    output.print(text);
    await sleep((1000 * text.length) / outputPerSecond);
  });
  const reporting = relay(child.stderr, async (text) => {
    // The error that ends a program must not overtake output that is still waiting for its turn.
    if (child.stdout.readableLength > 0) await Promise.race([exit, sleep(1000)]);
    if (child.exitCode) await printing;
    output.report(text);
  });
  return {
    outcome: Promise.all([exit, printing, reporting]).then(() => {
      return child.killed ? "stopped" : child.exitCode === 0 ? "finished" : "failed";
    }),
    give: (input) => void (input === null ? child.stdin.end() : child.stdin.write(input)),
    stop: () => void child.kill("SIGKILL"),
  };
}
